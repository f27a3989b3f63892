// Whether Coq can print a notation or a literal at some place as it is, or needs the key of its scope.

import { Key } from "../../state/effects";
import type { State } from "../../state/state";
import { choose, literalCandidates, type LiteralMeaning, type ScopeContext } from "../choice";
import { meaningsOf, type Meaning } from "../meanings";
import type { LiteralReading } from "./numerals";

/** A `%key` that Coq writes. */
export interface PrintedKey {
  readonly key: string;
  readonly scope: string;
  /** What the text would be read as without it, if anything. */
  readonly rival: Meaning | LiteralMeaning | undefined;
}

export interface ScopeReach {
  /** False if a key is needed and there is none. */
  readonly isReached: boolean;
  readonly key?: PrintedKey | undefined;
  readonly rival?: Meaning | LiteralMeaning | undefined;
  readonly doubt?: string | undefined;
}

/** Coq prints the last key that a scope was given, even if another scope has taken it since. */
export function printedKeyOf(scope: string, { scopeLog }: State): string | undefined {
  const last = scopeLog.latest(Key.delimiters, ({ effect }) =>
    effect.kind === "delimit" && effect.scope === scope ? effect : undefined,
  );
  return last?.key;
}

function reachAmong(
  own: Meaning | LiteralMeaning,
  rivals: readonly (Meaning | LiteralMeaning)[],
  context: ScopeContext,
  state: State,
): ScopeReach {
  const { scope } = own;
  const { meaning: rival, doubt } = choose(state, [own, ...rivals.filter((each) => each !== own)], context);
  if (rival && rival.scope === scope) return { isReached: true, doubt };
  const key = scope === undefined ? undefined : printedKeyOf(scope, state);
  if (scope === undefined || key === undefined) return { isReached: false, rival, doubt };
  return { isReached: true, key: { key, scope, rival }, doubt };
}

export function reachOfNotation(meaning: Meaning, context: ScopeContext, state: State): ScopeReach {
  const { pattern, syntax } = meaning.command;
  const parsed = meaningsOf(state, pattern.key).filter(
    (each) => each.parsing?.enabled && each.command.syntax.entry === syntax.entry,
  );
  return reachAmong(meaning, parsed, context, state);
}

/** The scope that prints a literal, of those that can: the first that Coq searches, or else the newest with a key. */
export function reachOfLiteral(
  { meanings, text = "0" }: LiteralReading,
  context: ScopeContext,
  state: State,
): (ScopeReach & { meaning: LiteralMeaning }) | undefined {
  const kind = meanings[0]?.hit.effect.literal ?? "number";
  const rivals = literalCandidates(state, kind, text).filter(
    (each) => each.kind === "literal" || each.scope === undefined,
  );
  const reached = meanings
    .map((meaning) => ({ meaning, ...reachAmong(meaning, rivals, context, state) }))
    .filter(({ isReached }) => isReached);
  const first = choose(
    state,
    reached.map(({ meaning }) => meaning),
    context,
  ).meaning;
  return reached.find(({ meaning }) => meaning === first) ?? reached[0];
}
