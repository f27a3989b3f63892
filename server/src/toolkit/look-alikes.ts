// Which symbols a user may take for each other.

import { allNotations } from "../resolve/declarations";
import type { State } from "../state/state";
import { isIdentifier } from "../syntax/characters";

/** The usual ways to write one sign, the plainest first. A sign is in one group. */
const SIGNS = [
  "* ∗ × ⋅ · ⋆ ⊗",
  "+ ⊕",
  "- − –",
  "= ≔",
  "== ≡",
  "<> ≠ != ≢",
  "<= ≤ ⩽",
  ">= ≥ ⩾",
  "-> → ==> ⇒",
  "<- ←",
  "<-> ↔ ⇔",
  "|-> ↦",
  "/\\ ∧ &&",
  "\\/ ∨ ||",
  "~ ¬ ~~",
  "|- ⊢",
  "| ∣",
  "forall ∀",
  "exists ∃",
  "fun λ",
  "\\in ∈",
  "\\notin ∉",
  "\\o ∘",
  ":: ∷",
].map((group) => group.split(" "));

/** The unlikeness of a sign in ASCII and in Unicode. */
export const SAME_SIGN = 0.5;

const PLAIN = new Map(SIGNS.flatMap(([plain = "", ...others]) => others.map((sign) => [sign, plain] as const)));

function plainSpelling(symbol: string): string {
  return PLAIN.get(symbol) ?? [...symbol].map((character) => PLAIN.get(character) ?? character).join("");
}

function unlikenessOfSpellings(one: string, other: string): number {
  const [short = "", long = ""] = [one, other].sort((a, b) => a.length - b.length);
  const added = long.length - short.length;
  // Two words that differ by a letter are two names.
  if (isIdentifier(short) && isIdentifier(long)) return Infinity;
  if (added === 0) return short.length > 1 && short.slice(0, -1) === long.slice(0, -1) ? 2 : Infinity;
  if (added > 2 || !long.includes(short)) return Infinity;
  if (!long.startsWith(short)) return 1.5 + added;
  return added === 2 ? 2.2 : /[?:]$/.test(long) || long.endsWith(long.charAt(short.length - 1)) ? 1 : 1.3;
}

/** How unlike two symbols look: 0.5 for two ways to write one sign, about 1 for a further character, and at most 3.5. */
export function unlikeness(one: string, other: string): number {
  if (one === other) return 0;
  const [first, second] = [plainSpelling(one), plainSpelling(other)];
  // Two spellings in ASCII are mostly those of a proposition and of a boolean.
  if (first === second) return /^[ -~]*$/.test(one + other) ? 1.3 : SAME_SIGN;
  return Math.min(unlikenessOfSpellings(one, other), unlikenessOfSpellings(first, second) + 0.2);
}

/** The tokens of the notations in force that look like a symbol, the most alike first. */
export function lookAlikesOf(state: State, symbol: string): { text: string; unlikeness: number }[] {
  const tokens = new Set(allNotations(state).flatMap(({ effect }) => effect.declaration.pattern?.terminals ?? []));
  return [...tokens]
    .map((text) => ({ text, unlikeness: unlikeness(symbol, text) }))
    .filter((each) => each.unlikeness > 0 && each.unlikeness < Infinity)
    .sort((a, b) => a.unlikeness - b.unlikeness);
}
