import type { LiteralMeaning } from "../resolve/choice";
import type { Meaning } from "../resolve/meanings";
import { shortName } from "../syntax/characters";
import { unquoteString } from "../syntax/trivia";
import { isStandardLibrary } from "./search/library-search";

/** The least value of Coq's own types of whole numbers. What any other parser takes, only running it would tell. */
const LEAST = new Map([
  ["nat", 0],
  ["N", 0],
  ["positive", 1],
  ["Z", -Infinity],
]);

export function isWhole(numeral: string): boolean {
  return /^-?(?:0[xX][\da-fA-F_]+|[\d_]+)$/.test(numeral);
}

/** The short name of the type that a scope reads its numerals or strings as. */
export function literalType(meaning: Meaning | LiteralMeaning | undefined): string {
  return meaning?.kind === "literal" ? shortName(meaning.hit.effect.type?.name ?? "") : "";
}

export function isCharacterType(type: string): boolean {
  return /^(?:byte|ascii|char\w*)$/.test(type);
}

/** What a scope's type lacks to hold a literal; undefined if it may hold it. */
export function lackFor(literal: string, meaning: Meaning | LiteralMeaning | undefined): string | undefined {
  if (meaning?.kind !== "literal" || !isStandardLibrary(meaning.hit.effect.site.sentence.source.library))
    return undefined;
  const type = literalType(meaning);
  if (meaning.hit.effect.literal === "string")
    return isCharacterType(type) && !/^(?:[^\u0080-\uffff]|\d{3})$/.test(unquoteString(literal))
      ? "holds one character"
      : undefined;
  const least = LEAST.get(type);
  if (least === undefined) return undefined;
  if (!isWhole(literal)) return "has whole numbers only";
  if (literal.startsWith("-")) return least >= 0 ? "has no negative numbers" : undefined;
  return least > 0 && /^(?:0[xX])?[0_]+$/.test(literal) ? "has no zero" : undefined;
}
