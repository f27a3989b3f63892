import { builtinKeywordsAt, type Keywords } from "../keywords";
import type { NotationPattern } from "../notation-pattern";
import type { TacticNotation } from "../tactics/tactic";
import { TacticGrammar } from "../tactics/tactic-grammar";
import type { Level } from "./rule-tree";

/** The syntax in force at some point of a file. Lists of levels are lowest first. */
export interface Grammar extends Keywords {
  readonly tactics: TacticGrammar;
  /** It reads what Coq prints: the notations for printing only too, and `...` for a term that is too deep. */
  readonly isPrinted?: boolean;
  /** The rules that may start a term at `token`, when `next` follows it. */
  prefixRules(entry: string, token: string, next: string): readonly Level[];
  /** The rules that may continue a term at `token`. */
  infixRules(entry: string, token: string): readonly Level[];
  /** The notations with a token that ends in a dot, which then does not end the sentence. */
  dottedPatterns(): readonly NotationPattern[];
  /** The tactic notations that start with `token`, oldest first. */
  tacticNotations(token: string): readonly TacticNotation[];
}

/** Gallina with no notations. */
export const BUILTIN_GRAMMAR: Grammar = {
  tactics: new TacticGrammar([]),
  keywordsAt: builtinKeywordsAt,
  prefixRules: () => [],
  infixRules: () => [],
  dottedPatterns: () => [],
  tacticNotations: () => [],
};
