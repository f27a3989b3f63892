import type { Constant } from "../../state/constants";
import { findConstant } from "../../state/names";
import type { Span } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import type { Literal } from "../../syntax/terms/term";
import { headConstant } from "../argument-scopes";
import { choose, literalCandidates, type LiteralMeaning } from "../choice";
import { OPAQUE, type Glob } from "../glob";
import { signatureOf } from "../typing/signature";
import { classOf, telescope } from "../typing/value";
import type { LiteralUse } from "../uses";
import type { Environment } from "./environment";
import type { Interner } from "./interner";
import { expand } from "./notations";
import { notationTemplate } from "./template";

export function internLiteral(interner: Interner, { kind, text }: Literal, span: Span, env: Environment): Glob {
  const { state } = interner;
  // In a pattern, Coq passes over a `Notation "0"` that does not stand for constructors.
  const candidates = literalCandidates(state, kind, text).filter(
    (each) =>
      !env.pattern ||
      each.kind === "literal" ||
      headConstant(notationTemplate(each.declaration).body, state)?.declaration.role === "constructor",
  );
  const choice = choose(state, candidates, env);
  const use: LiteralUse = { kind, key: text, entry: CONSTR, symbols: [span], span, choice, context: env };
  interner.uses.push(use);
  const { meaning } = choice;
  if (!meaning) return OPAQUE;
  const glob =
    meaning.kind === "literal"
      ? literalGlob(text, meaning)
      : expand(interner, { key: text }, notationTemplate(meaning.declaration), meaning.hit.substitution, [], env);
  interner.usesOfTerms.set(glob, use);
  return glob;
}

export function literalGlob(text: string, { hit: { effect, substitution } }: LiteralMeaning): Glob {
  const type = (): Constant | undefined => {
    const { state, command } = effect.site;
    const written = findConstant(state, effect.type?.name);
    // With `(via I mapping [f => C, ...])` a literal has the type that `f` gives, and the written one may be a dummy.
    const mapped = command.kind === "literal-notation" ? findConstant(state, command.mapped?.name) : undefined;
    const given = mapped ? classOf(telescope(signatureOf(mapped).type).result) : written;
    return written && typeof given === "object" && given.path === written.path
      ? substitution.inlined(written)
      : undefined;
  };
  return { kind: "literal", text, type };
}
