import { findRow, findSwitchable, meaningId, scopesView, type ScopeRow } from "../features/scopes-view/scopes-view";
import { missingDoubt } from "../resolve/analysis";
import type { Meaning } from "../resolve/meanings";
import type { State } from "../state/state";
import type { Place } from "../syntax/source";
import { isDeprecated } from "../toolkit/declared";
import { bodyText, patternText, standingOf, type Standing } from "../toolkit/notation-facts";
import { isEnabled, isUnprinted } from "../toolkit/scope-contents";
import { consequencesOf } from "../toolkit/toggles/consequences";
import { fullTitle } from "../toolkit/toggles/summary";
import { switchAction } from "../toolkit/toggles/switch-action";
import type { Work } from "../toolkit/work";
import { affectedUse, type AffectedUse } from "./actions";
import type { Context } from "./context";
import type { At, FileEdit, Location } from "./data";
import { isProfile } from "./profile";

export type { Standing };

export interface WrittenCommand {
  readonly text: string;
  readonly location: Location;
}

export interface Scope {
  readonly id: string;
  readonly scope: string | null;
  readonly keys: readonly string[];
  readonly notationCount: number;
  readonly disabledCount: number;
  /** How many are read, and off for printing. */
  readonly unprintedCount: number;
  readonly openedBy: WrittenCommand | null;
  readonly importedFrom: (WrittenCommand & { readonly library: string }) | null;
}

export interface ScopeNotation {
  readonly id: string;
  readonly notation: string;
  readonly pattern: string;
  readonly body: string;
  readonly entry: string;
  readonly state: Standing;
  readonly enabled: boolean;
  /** It is read, and off for printing. */
  readonly unprinted: boolean;
  readonly deprecated: boolean;
  readonly library: string;
  readonly location: Location;
}

export type Switch = { readonly title: string } & (
  | {
      readonly changes: readonly FileEdit[];
      readonly consequences: readonly AffectedUse[];
      /** The commands that it takes out of the file. */ readonly removes: readonly WrittenCommand[];
    }
  | { readonly unavailable: string }
);

export interface Scopes {
  /** `doubt` is what is not known, if scopes and notations may be missing from the lists. */
  scopes(at: At): Work<{ readonly stack: Scope[]; readonly closed: Scope[]; readonly doubt: string | null }>;
  scopeNotations(at: At, id: string): Work<ScopeNotation[]>;
  /** What enabling or disabling the scope or the notation with this id would do. */
  switch(at: At, id: string, enable: boolean): Work<Switch>;
}

function writtenCommand(context: Context, place: Place): WrittenCommand {
  return { text: place.sentence.text.replace(/\s+/g, " "), location: context.locationOf(place) };
}

function toScope(context: Context, { id, scope, keys, meanings, openedBy, importedFrom }: ScopeRow): Scope {
  const command = (place: Place): WrittenCommand => writtenCommand(context, place);
  return {
    id,
    scope: scope ?? null,
    keys,
    notationCount: meanings.length,
    disabledCount: meanings.filter((meaning) => !isEnabled(meaning)).length,
    unprintedCount: meanings.filter(isUnprinted).length,
    openedBy: openedBy ? command(openedBy) : null,
    importedFrom: importedFrom ? { ...command(importedFrom), library: importedFrom.sentence.source.library } : null,
  };
}

function toNotation(context: Context, meaning: Meaning, state: State): ScopeNotation {
  const { declaration, command } = meaning;
  return {
    id: meaningId(meaning),
    notation: command.pattern.key,
    pattern: patternText(command.pattern),
    body: bodyText(declaration),
    entry: command.syntax.entry,
    state: standingOf(meaning, state),
    enabled: isEnabled(meaning),
    unprinted: isUnprinted(meaning),
    deprecated: isDeprecated(declaration.site),
    library: declaration.site.sentence.source.library,
    location: context.locationOf(declaration.place),
  };
}

/** @internal */
export function scopes(context: Context): Scopes {
  return {
    *scopes(at) {
      const { document, offset } = yield* context.at(at);
      const state = document.stateAt(offset);
      const { stack, closed } = yield* scopesView(state);
      const listed = (rows: readonly ScopeRow[]): Scope[] => rows.map((row) => toScope(context, row));
      return { stack: listed(stack), closed: listed(closed), doubt: missingDoubt(state) ?? null };
    },
    *scopeNotations(at, id) {
      const { document, offset } = yield* context.at(at);
      const state = document.stateAt(offset);
      return (findRow(yield* scopesView(state), id)?.meanings ?? [])
        .map((meaning) => toNotation(context, meaning, state))
        .sort((a, b) => a.notation.localeCompare(b.notation, "en"));
    },
    *switch(at, id, enable) {
      const { document, offset } = yield* context.at(at);
      const target = findSwitchable(yield* scopesView(document.stateAt(offset)), id);
      if (!target)
        return { title: enable ? "Enable" : "Disable", unavailable: "There is no such notation or scope here." };
      const action = switchAction(document, offset, target, enable, isProfile(context, document));
      const { title, unavailable } = action;
      if (unavailable !== undefined) return { title, unavailable };
      const found = yield* consequencesOf(context.trials(document), action);
      const consequences = (found.uses ?? []).map((use) => affectedUse(context, use));
      return {
        title: fullTitle(action, found, document),
        changes: context.changesOf(at.file, action.edits),
        consequences,
        removes: (action.removes ?? []).map((site) => writtenCommand(context, site.place())),
      };
    },
  };
}
