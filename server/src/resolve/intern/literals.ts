import type { Constant } from "../../state/constants";
import { findConstant } from "../../state/names";
import type { State } from "../../state/state";
import type { Span } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";
import type { Literal } from "../../syntax/terms/term";
import { headConstant } from "../argument-scopes";
import { choose, literalCandidates, notationCandidates, type LiteralMeaning } from "../choice";
import { OPAQUE, type Glob } from "../glob";
import type { Meaning } from "../meanings";
import { signatureOf } from "../typing/signature";
import { classOf, telescope } from "../typing/value";
import type { LiteralUse, NotationUse } from "../uses";
import type { Environment } from "./environment";
import type { Interner } from "./interner";
import { expand } from "./notations";
import { notationTemplate } from "./template";

/** Whether a literal of this meaning is made of constructors. Those of `R` and of the primitive types are not. */
function isPattern(meaning: Meaning | LiteralMeaning, state: State): boolean {
  if (meaning.kind === "notation")
    return headConstant(notationTemplate(meaning.declaration).body, state)?.declaration.role === "constructor";
  const { command, state: declared } = meaning.hit.effect.site;
  if (command.kind !== "literal-notation") return false;
  const named = findConstant(declared, (command.mapping[0] ?? command.type).name);
  return !named || named.declaration.role === (command.mapping[0] ? "constructor" : "inductive");
}

/** The meanings that parsing may give to a use. In a pattern, Coq passes over those of a literal that make none. */
export function candidatesFor(
  state: State,
  { kind, key, entry, inPattern }: Pick<NotationUse | LiteralUse, "kind" | "key" | "entry" | "inPattern">,
): readonly (Meaning | LiteralMeaning)[] {
  if (kind === "notation") return notationCandidates(state, key, entry);
  return literalCandidates(state, kind, key).filter((each) => !inPattern || isPattern(each, state));
}

export function internLiteral(interner: Interner, { kind, text }: Literal, span: Span, env: Environment): Glob {
  const { state } = interner;
  const inPattern = !!env.pattern;
  const choice = choose(state, candidatesFor(state, { kind, key: text, entry: CONSTR, inPattern }), env);
  const use: LiteralUse = { kind, key: text, entry: CONSTR, symbols: [span], span, choice, context: env, inPattern };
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

export function literalGlob(text: string, meaning: LiteralMeaning): Glob {
  const { effect, substitution } = meaning.hit;
  const type = (): Constant | undefined => {
    const { state, command } = effect.site;
    const written = findConstant(state, effect.type?.name);
    // With `(via I mapping [f => C, ...])` a literal has the type that `f` gives, and the written one may be a dummy.
    const mapped = command.kind === "literal-notation" ? findConstant(state, command.mapping[0]?.name) : undefined;
    const given = mapped ? classOf(telescope(signatureOf(mapped).type).result) : written;
    return written && typeof given === "object" && given.path === written.path
      ? substitution.inlined(written)
      : undefined;
  };
  return { kind: "literal", text, type, meaning };
}
