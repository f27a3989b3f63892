import { builtinKeywordsAt, type Keywords } from "../keywords";
import type { Token } from "../lexer";
import type { NotationPattern } from "../notation-pattern";
import type { TacticNotation } from "../tactics/tactic";
import { TacticGrammar } from "../tactics/tactic-grammar";
import type { Version } from "../versions";
import type { Rule } from "./rule";
import type { DeadEnd } from "./rule-matcher";
import type { Level } from "./rule-tree";
import type { NotationTerm } from "./term";

/** Watches a parse, or asks how it would go without some rule. */
export interface Probe {
  onNotation?(term: NotationTerm): void;
  onDeadEnd?(deadEnd: DeadEnd): void;
  /** Whether to do as if a rule that took `first` did not exist. */
  forbids?(rule: Rule, first: Token): boolean;
}

/** The syntax in force at some point of a file. Lists of levels are lowest first. */
export interface Grammar extends Keywords {
  readonly tactics: TacticGrammar;
  /** Undefined for the grammar of no file. */
  readonly version?: Version;
  /** It reads what Coq prints: the notations for printing only too, and `...` for a term that is too deep. */
  readonly isPrinted?: boolean;
  readonly probe?: Probe;
  /** The rules that may start a term at `token`, when `next` follows it. */
  prefixRules(entry: string, token: string, next: string): readonly Level[];
  /** The rules that may continue a term at `token`. */
  infixRules(entry: string, token: string): readonly Level[];
  /** Whether a library has loaded one of Coq's own plugins. */
  hasPlugin(name: string): boolean;
  /** The notations with a token that ends in a dot, which then does not end the sentence. */
  dottedPatterns(): readonly NotationPattern[];
  /** The tactic notations that start with `token`, oldest first. */
  tacticNotations(token: string): readonly TacticNotation[];
}

/** Gallina with no notations, and with the tactics of some plugins. */
export function plainGrammar(tactics: () => TacticGrammar): Grammar {
  return {
    get tactics(): TacticGrammar {
      return tactics();
    },
    keywordsAt: builtinKeywordsAt,
    prefixRules: () => [],
    infixRules: () => [],
    hasPlugin: () => false,
    dottedPatterns: () => [],
    tacticNotations: () => [],
  };
}

let coqTactics: TacticGrammar | undefined;

export const BUILTIN_GRAMMAR = plainGrammar(() => (coqTactics ??= new TacticGrammar([])));
