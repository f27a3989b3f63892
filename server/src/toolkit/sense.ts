// What a symbol, a literal or a name stands for, and the one definition of when two stand for the same.

import type { LiteralMeaning } from "../resolve/choice";
import { constantsIn, type Template } from "../resolve/glob";
import { abbreviationTemplate, notationTemplate } from "../resolve/intern/template";
import type { Meaning } from "../resolve/meanings";
import { areEqualBodies } from "../resolve/printing/comparison";
import { shapeOfTemplate } from "../resolve/printing/shaping";
import type { ScopedUse } from "../resolve/uses";
import type { Constant } from "../state/constants";
import type { Abbreviation, Named } from "../state/names";
import { Substitution } from "../state/substitution";
import { plainTokens } from "../syntax/outline";
import type { Place, Sentence } from "../syntax/source";
import { abbreviationBodyText, bodyText, literalConstant, placeOfMeaning } from "./notation-facts";

/** `substitution` is that of all the functor applications that a declaration has come through. */
export type Sense = {
  /** `@` and universes, which make another term of a name. */
  readonly marks?: string;
} & (
  | { readonly kind: "constant"; readonly constant: Constant }
  | { readonly kind: "abbreviation"; readonly abbreviation: Abbreviation; readonly substitution: Substitution }
  | {
      readonly kind: "meaning";
      readonly use: ScopedUse;
      readonly meaning: Meaning | LiteralMeaning;
      readonly substitution: Substitution;
    }
  /** A tactic has a `path`, and a tactic notation has none. */
  | { readonly kind: "tactic"; readonly place: Place; readonly path?: string }
  | { readonly kind: "module"; readonly path: string }
  /** A name that nothing declares, or a use with no meaning. */
  | { readonly kind: "unknown"; readonly text: string; readonly use?: ScopedUse }
  /** A local name, or Coq's own syntax. */
  | { readonly kind: "plain"; readonly text: string }
);

export function plainSense(text: string): Sense {
  return { kind: "plain", text };
}

export const LOCAL_NAME = plainSense("a local name");

export function senseOfNamed(named: Named | undefined, name: string, outer = Substitution.NONE): Sense {
  if (!named) return { kind: "unknown", text: name };
  if (named.kind === "constant") return { kind: "constant", constant: outer.inlined(named.constant) };
  return { kind: "abbreviation", abbreviation: named, substitution: named.substitution.then(outer) };
}

export function senseOfUse(use: ScopedUse, outer = Substitution.NONE): Sense {
  const { meaning } = use.choice;
  if (!meaning) return { kind: "unknown", text: use.key, use };
  return { kind: "meaning", use, meaning, substitution: meaning.hit.substitution.then(outer) };
}

/** A scope, `no scope`, or a full name; undefined if it stands for nothing. */
export function senseLabel(sense: Sense | undefined): string | undefined {
  switch (sense?.kind) {
    case "meaning":
      return sense.meaning.scope ?? "no scope";
    case "constant":
      return sense.constant.path;
    case "abbreviation":
      return sense.substitution.path(sense.abbreviation.declaration.path);
    case "tactic":
      return sense.path ?? sense.place.sentence.source.library;
    case "module":
      return sense.path;
    case "plain":
      return sense.text;
    default:
      return undefined;
  }
}

/** Where it is declared. */
export function placeOfSense(sense: Sense | undefined): Place | undefined {
  switch (sense?.kind) {
    case "meaning":
      return placeOfMeaning(sense.meaning);
    case "constant":
      return sense.constant.declaration.site.place();
    case "abbreviation":
      return sense.abbreviation.declaration.place;
    case "tactic":
      return sense.place;
    default:
      return undefined;
  }
}

/** Which declarations of one version of a project are which in another. */
export interface Correspondence {
  /** Whether two sentences are one command, which has at most been moved or respelled. */
  isSameCommand(before: Sentence, after: Sentence): boolean;
  /** Whether two full names, of constants or of tactics, name one thing. */
  isSamePath(before: string, after: string): boolean;
}

/** For two readings of one text. */
export const SAME_TEXT: Correspondence = {
  isSameCommand: (before, after) => before.offset === after.offset && before.source.path === after.source.path,
  isSamePath: (before, after) => before === after,
};

/** An abbreviation that is only another name for a constant stands for that constant. */
function throughAlias(sense: Sense): Sense {
  if (sense.kind !== "abbreviation") return sense;
  let { body, variables } = abbreviationTemplate(sense.abbreviation.declaration);
  let { substitution } = sense;
  while (variables.length === 0 && body.kind === "expansion" && !body.explicit) {
    substitution = body.substitution.then(substitution);
    ({ body, variables } = body.template);
  }
  const isAlias = variables.length === 0 && body.kind === "constant" && !body.explicit;
  return isAlias && body.kind === "constant"
    ? { kind: "constant", constant: substitution.inlined(body.constant), marks: sense.marks }
    : sense;
}

/** A notation's or an abbreviation's body, as some functor applications have left it. */
interface Body {
  readonly template: Template;
  readonly substitution: Substitution;
  readonly sentence: Sentence;
  readonly text: () => string;
}

function haveSameBody(before: Body, after: Body, correspondence: Correspondence): boolean {
  if (before.template === after.template && before.substitution === after.substitution) return true;
  const isSame = (one: Constant, other: Constant): boolean => correspondence.isSamePath(one.path, other.path);
  const [was, is] = [before, after].map(({ template, substitution }) => shapeOfTemplate(template, substitution));
  const verdict = was && is && areEqualBodies(was, is, isSame);
  if (verdict !== undefined) return verdict;
  // A shape leaves out some forms, so their text and their constants have to do.
  const [old = [], now = []] = [before, after].map(({ template, substitution }) =>
    constantsIn(template.body, substitution),
  );
  return (
    (correspondence.isSameCommand(before.sentence, after.sentence) || before.text() === after.text()) &&
    old.length === now.length &&
    old.every((constant, at) => isSame(constant, now[at] ?? constant))
  );
}

/** A body's tokens, with its variables by their positions. */
function spelling(body: string, { variables }: Template): string {
  const names = variables.map(({ variable }) => variable.name.trim());
  return plainTokens(body)
    .map(({ text }) => (names.includes(text) ? `(${names.indexOf(text)})` : text))
    .join(" ");
}

function bodyOfSense(sense: Sense): Body | undefined {
  if (sense.kind === "abbreviation") {
    const { declaration } = sense.abbreviation;
    const template = abbreviationTemplate(declaration);
    const text = (): string => spelling(abbreviationBodyText(declaration) ?? "", template);
    return { template, substitution: sense.substitution, sentence: declaration.site.sentence, text };
  }
  if (sense.kind !== "meaning" || sense.meaning.kind !== "notation") return undefined;
  const { declaration } = sense.meaning;
  const template = notationTemplate(declaration);
  const text = (): string => spelling(bodyText(declaration), template);
  return { template, substitution: sense.substitution, sentence: declaration.site.sentence, text };
}

function isSameMeaning(
  before: Sense & { kind: "meaning" },
  after: Sense & { kind: "meaning" },
  correspondence: Correspondence,
): boolean {
  const [was, is] = [before.meaning, after.meaning];
  const isSameSlot = was.scope === is.scope && before.use.key === after.use.key;
  if (!isSameSlot && !correspondence.isSameCommand(placeOfMeaning(was).sentence, placeOfMeaning(is).sentence))
    return false;
  if (was.kind !== "literal" || is.kind !== "literal") return was.kind === is.kind;
  if (was.hit.effect === is.hit.effect && before.substitution === after.substitution) return true;
  return correspondence.isSamePath(literalConstant(was)?.path ?? "", literalConstant(is)?.path ?? "");
}

/** Whether two symbols, literals or names have the same declaration behind them, or one that says the same. */
export function isSameSense(one: Sense, other: Sense, correspondence: Correspondence): boolean {
  const [before, after] = [throughAlias(one), throughAlias(other)];
  if (before.kind !== after.kind || (before.marks ?? "") !== (after.marks ?? "")) return false;
  if (before.kind === "constant" && after.kind === "constant")
    return correspondence.isSamePath(before.constant.path, after.constant.path);
  if (before.kind === "module" && after.kind === "module") return correspondence.isSamePath(before.path, after.path);
  if (before.kind === "tactic" && after.kind === "tactic")
    return before.path !== undefined && after.path !== undefined
      ? correspondence.isSamePath(before.path, after.path)
      : correspondence.isSameCommand(before.place.sentence, after.place.sentence);
  if (before.kind === "meaning" && after.kind === "meaning" && !isSameMeaning(before, after, correspondence))
    return false;
  if ("text" in before && "text" in after) return before.text === after.text;
  const [was, is] = [bodyOfSense(before), bodyOfSense(after)];
  return !was || !is || haveSameBody(was, is, correspondence);
}
