import type { Action } from "../features/action";
import type { Cursor } from "../features/cursor";
import { chooseScopeActions } from "../features/diagnostics/choose-scope";
import type { ChangedUse } from "../features/toggles/consequences";
import { forecastOf } from "../features/toggles/forecast";
import { toggleActions, type ToggleAction } from "../features/toggles/menu";
import { prepareToggles } from "../features/toggles/preparation";
import { fullTitle } from "../features/toggles/summary";
import { unfoldActions } from "../features/unfold/unfold-action";
import type { Work } from "../features/work";
import type { Context } from "./context";
import type { At, FileEdit, Location } from "./data";
import { profileOf } from "./profile";

export interface OfferedAction {
  readonly title: string;
  readonly kind: Action["kind"];
  readonly changes: readonly FileEdit[];
  readonly preferred: boolean;
  /** Why it cannot be used here, in which case it has no changes. */
  readonly unavailable?: string | undefined;
}

export interface OfferedToggle extends OfferedAction {
  /** Unique among the toggles of one place. */
  readonly id: string;
  /** The counts in its title are whole, and not lower bounds. */
  readonly isCounted: boolean;
  readonly mayChangeUses: boolean;
}

export interface AffectedUse extends Pick<ChangedUse, "direct" | "certain"> {
  readonly location: Location;
  readonly symbol: string;
  /** A scope, `no scope`, or the full name that a name stands for; null for no meaning. */
  readonly before: string | null;
  readonly after: string | null;
}

export interface Consequences {
  readonly action: OfferedAction;
  readonly uses: readonly AffectedUse[];
}

export interface Actions {
  /** Unfold, and the choice of another scope. */
  rewrites(at: At): Work<OfferedAction[]>;
  /** Past `countingMs`, the uses of a long file are left for the next such question to count. */
  toggles(at: At, countingMs?: number): Work<OfferedToggle[]>;
  /** The uses that a toggle would change; by default, the first that can change any. */
  consequences(at: At, id?: string): Work<Consequences | undefined>;
  /** Does beforehand what the first toggles in a file would wait for. */
  prepareToggles(file: string): Work<void>;
}

/** A short file gets its full counts however busy the machine is. */
const SHORT_FILE = 6_000;

/** @internal */
export function affectedUse(context: Context, use: ChangedUse): AffectedUse {
  const { place, before = null, after = null, direct, certain } = use;
  const symbol = place.sentence.text.slice(place.start, place.end);
  return { location: context.locationOf(place), symbol, before, after, direct, certain };
}

/** @internal */
export function actions(context: Context): Actions {
  const togglesAt = (cursor: Cursor): ToggleAction[] =>
    toggleActions(cursor, () => profileOf(context, cursor.document));
  const offered = ({ file }: At, { document }: Cursor, action: Action, title = action.title): OfferedAction => {
    const { kind, preferred = false, unavailable } = action;
    return { title, kind, preferred, unavailable, changes: context.changesOf(file, document, action) };
  };
  return {
    *rewrites(at) {
      const cursor = yield* context.cursor(at);
      if (!cursor) return [];
      return [...chooseScopeActions(cursor), ...unfoldActions(cursor)].map((action) => offered(at, cursor, action));
    },
    *toggles(at, countingMs = Infinity) {
      const cursor = yield* context.cursor(at);
      if (!cursor) return [];
      const { document } = cursor;
      const end = document.text.length < SHORT_FILE ? Infinity : context.host.now() + countingMs;
      const entries = togglesAt(cursor).map((action) => ({
        action,
        forecast: action.change && forecastOf(document, action.change),
      }));
      const forecasts = entries.flatMap(({ forecast }) => forecast ?? []);
      for (const each of forecasts)
        while (!each.isRoughlyDone && !each.done && context.host.now() < end) yield each.step();
      for (const each of forecasts) while (!each.done && context.host.now() < end) yield each.step();
      return entries.map(({ action, forecast }) => ({
        ...offered(at, cursor, action, fullTitle(action, forecast?.uses, forecast?.done)),
        id: action.id,
        isCounted: forecast?.done ?? true,
        mayChangeUses: forecast !== undefined && (!forecast.done || forecast.uses.length > 0),
      }));
    },
    *consequences(at, id) {
      const cursor = yield* context.cursor(at);
      const action = cursor && togglesAt(cursor).find((each) => (id ? each.id === id : each.change));
      if (!cursor || !action) return undefined;
      const forecast = action.change && forecastOf(cursor.document, action.change);
      if (forecast) yield* forecast.complete();
      return {
        action: offered(at, cursor, action, fullTitle(action, forecast?.uses)),
        uses: (forecast?.uses ?? []).map((use) => affectedUse(context, use)),
      };
    },
    prepareToggles: (file) => prepareToggles(context.document(file)),
  };
}
