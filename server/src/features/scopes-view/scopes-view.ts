import type { Meaning } from "../../resolve/meanings";
import { ScopeTable } from "../../resolve/scope-table";
import type { Hit } from "../../state/log";
import type { State } from "../../state/state";
import { placeOf, type Place } from "../../syntax/source";
import { identityOf } from "../../toolkit/declared";
import { scopeContents } from "../../toolkit/scope-contents";
import type { Switchable } from "../../toolkit/toggles/toggle-command";
import type { Work } from "../../toolkit/work";

/** A scope, or lonely notations that are next to each other on the stack and that one command brought. */
export interface ScopeRow {
  readonly id: string;
  /** Undefined for lonely notations. */
  readonly scope: string | undefined;
  readonly keys: readonly string[];
  readonly meanings: readonly Meaning[];
  /** The command of this file that put it on the stack; undefined for the prelude and for a closed scope. */
  readonly openedBy: Place | undefined;
  /** The `Open Scope`, if it came with an import. */
  readonly importedFrom: Place | undefined;
}

export interface ScopesView {
  /** From the top. */
  readonly stack: readonly ScopeRow[];
  /** By name. */
  readonly closed: readonly ScopeRow[];
}

export function meaningId({ declaration }: Meaning): string {
  return `notation ${identityOf(declaration.place)}`;
}

/** The prelude is imported by a sentence with no text. */
function commandThatBrought({ replay }: Hit, written: Place): Place | undefined {
  const { sentence } = replay?.place ?? written;
  return sentence.text === "" ? undefined : placeOf(sentence);
}

export function* scopesView(state: State): Work<ScopesView> {
  const contents = yield* scopeContents(state);
  const table = ScopeTable.of(state);
  const rowOf = (scope: string): ScopeRow => ({
    id: `scope ${scope}`,
    scope,
    keys: table.keysOf(scope),
    meanings: contents.get(scope) ?? [],
    openedBy: undefined,
    importedFrom: undefined,
  });
  const opened = [...table.open()].map(([scope, hit]) => {
    const { place } = hit.effect;
    const importedFrom = hit.replay && placeOf(place.sentence);
    return { hit, row: { ...rowOf(scope), openedBy: commandThatBrought(hit, place), importedFrom } };
  });
  const stack: ScopeRow[] = [];
  let run: { first: Meaning; meanings: Meaning[] } | undefined;
  for (const item of [...opened, ...(contents.get(undefined) ?? [])].sort((a, b) => b.hit.position - a.hit.position)) {
    if ("row" in item) {
      stack.push(item.row);
      run = undefined;
    } else if (item.hit.replay && item.hit.replay.place.sentence === run?.first.hit.replay?.place.sentence) {
      run.meanings.push(item);
    } else {
      run = { first: item, meanings: [item] };
      const openedBy = commandThatBrought(item.hit, item.declaration.place);
      const id = `lonely ${meaningId(item)}`;
      stack.push({ id, scope: undefined, keys: [], meanings: run.meanings, openedBy, importedFrom: undefined });
    }
  }
  const closed = [...contents.keys()].flatMap((scope) => (scope === undefined || table.open().has(scope) ? [] : scope));
  return { stack, closed: closed.sort((a, b) => a.localeCompare(b, "en")).map(rowOf) };
}

export function findRow({ stack, closed }: ScopesView, id: string): ScopeRow | undefined {
  return [...stack, ...closed].find((row) => row.id === id);
}

/** What the checkbox with this id switches. Several lonely notations have no checkbox, since no toggle names them. */
export function findSwitchable(view: ScopesView, id: string): Switchable | undefined {
  const row = findRow(view, id);
  if (row?.scope !== undefined) return { kind: "scope", scope: row.scope };
  if (row) return row.meanings.length === 1 ? row.meanings[0] : undefined;
  return [...view.stack, ...view.closed].flatMap(({ meanings }) => meanings).find((each) => meaningId(each) === id);
}
