import { meaningsOf, notationKeys, type Meaning } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import { cached } from "../state/lazy";
import type { State } from "../state/state";
import type { Work } from "./work";

/** The meanings of each scope that has a notation, a literal or a key. The lonely ones are under `undefined`. */
export type ScopeContents = ReadonlyMap<string | undefined, readonly Meaning[]>;

const known = new WeakMap<ScopeTable, ScopeContents>();

export function* scopeContents(state: State): Work<ScopeContents> {
  const table = ScopeTable.of(state);
  const earlier = known.get(table);
  if (earlier) return earlier;
  const scopes = [...table.literals().keys(), ...[...table.keys().values()].map(({ effect }) => effect.scope)];
  const contents = new Map<string | undefined, Meaning[]>(scopes.map((scope) => [scope, []]));
  for (const key of notationKeys(state)) {
    for (const meaning of meaningsOf(state, key)) cached(contents, meaning.scope, () => []).push(meaning);
    yield;
  }
  known.set(table, contents);
  return contents;
}

/** Whether it is switched on for parsing or, if it is only for printing, for that. */
export function isEnabled({ parsing, printing }: Meaning): boolean {
  return (parsing ?? printing)?.enabled ?? false;
}

export function isUnprinted({ parsing, printing }: Meaning): boolean {
  return parsing?.enabled === true && printing?.enabled === false;
}
