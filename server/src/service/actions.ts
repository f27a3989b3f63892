import type { Action } from "../features/action";
import type { Cursor } from "../features/cursor";
import { chooseScopeActions } from "../features/diagnostics/choose-scope";
import { groupingActions } from "../features/grouping/grouping-actions";
import { consequencesOf, type ChangedUse } from "../features/toggles/consequences";
import { toggleActions } from "../features/toggles/menu";
import { fullTitle } from "../features/toggles/summary";
import type { ToggleAction } from "../features/toggles/switch-action";
import { unfoldActions } from "../features/unfold/unfold-action";
import type { Work } from "../features/work";
import type { Context } from "./context";
import type { At, FileEdit, Location, Range } from "./data";
import { profileOf } from "./profile";
import { reporting, type Report } from "./reports";

export interface OfferedAction {
  readonly title: string;
  /** "More…" has none, unless it comes first. */
  readonly kind: Action["kind"] | undefined;
  readonly changes: readonly FileEdit[];
  readonly preferred?: boolean | undefined;
  /** Why it cannot be used here, in which case it has no changes. */
  readonly unavailable?: string | undefined;
  /** What it shows, if that is all that it does. */
  readonly message?: string | undefined;
  /** For a fix: what it cures. */
  readonly reports?: readonly Report[];
  /** For a toggle: its id, which `consequences` takes. */
  readonly toggle?: string | undefined;
  /** For "List the uses that would change…": the toggles to choose from. */
  readonly choices?: readonly { readonly toggle: string; readonly title: string }[];
  /** It is "More…", and stands for the page `more`. */
  readonly isMore?: boolean;
}

export interface MenuOptions {
  /** By default the first, which has about five entries. `all` is the first and then `more`, without "More…". */
  readonly page?: "first" | "more" | "all";
  /** The kinds that are wanted, as in LSP. */
  readonly only?: readonly string[] | undefined;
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
  /** The fixes of a range, then the actions at its start. With no fix, the file still compiles after the first entry. */
  actions(file: string, range: Range, options?: MenuOptions): Work<OfferedAction[]>;
  /** The uses that a toggle would change; by default, the first that can change any. */
  consequences(at: At, toggle?: string): Work<Consequences | undefined>;
}

/** Besides "More…". Fixes may take one place more. */
const PAGE_SIZE = 4;
/** Editors ask for the first page at each move of the cursor, so its titles count only this much of the text below. */
const COUNTED_ON_FIRST_PAGE = 15_000;

/** @internal */
export function affectedUse(context: Context, use: ChangedUse): AffectedUse {
  const { place, before = null, after = null, direct, certain } = use;
  const symbol = place.sentence.text.slice(place.start, place.end);
  return { location: context.locationOf(place), symbol, before, after, direct, certain };
}

function offered(context: Context, file: string, { document }: Cursor, action: Action, toggle?: string): OfferedAction {
  const { title, kind, preferred, unavailable, message } = action;
  return { title, kind, preferred, unavailable, message, toggle, changes: context.changesOf(file, document, action) };
}

function mayChangeUses({ edits, printingOnly }: ToggleAction): boolean {
  return edits.length > 0 && !printingOnly;
}

/** All that applies at a cursor but the fixes, the commonest first, and those of them that cannot break the file. */
function* entriesAt(
  context: Context,
  file: string,
  cursor: Cursor,
  limitOf: (toggle: string) => number | undefined,
): Work<{ entries: OfferedAction[]; safe: Set<OfferedAction> }> {
  const offer = (action: Action): OfferedAction => offered(context, file, cursor, action);
  const toggles: OfferedAction[] = [];
  const choices = [];
  const safe = new Set<OfferedAction>();
  for (const [toggle, action] of toggleActions(cursor, profileOf(context, cursor.document))) {
    const limit = limitOf(toggle);
    const found = limit === undefined ? undefined : yield* consequencesOf(cursor.document, action, limit);
    const title = found ? fullTitle(action, found) : action.title;
    const entry = offered(context, file, cursor, { ...action, title }, toggle);
    const isHarmless =
      found?.complete && !found.uses?.length && found.conflicts.every(({ severity }) => severity !== "error");
    if (isHarmless && !action.otherFile) safe.add(entry);
    else if (mayChangeUses(action)) choices.push({ toggle, title });
    toggles.push(entry);
  }
  const title = "List the uses that would change…";
  const list: OfferedAction[] = choices.length > 0 ? [{ title, kind: "quickfix", changes: [], choices }] : [];
  const unfold = unfoldActions(cursor).map(offer);
  const grouping = groupingActions(cursor).map(offer);
  for (const entry of [...list, ...unfold, ...grouping]) safe.add(entry);
  const common = toggles.filter(({ toggle = "" }) => isCommon(toggle));
  const entries = [
    ...common,
    ...unfold,
    ...grouping.filter(({ message }) => message),
    ...list,
    ...chooseScopeActions(cursor).map(offer),
    ...toggles,
    ...grouping,
  ];
  return { entries: [...new Set(entries)], safe };
}

function isCommon(toggle: string): boolean {
  return ["printing", "disable", "enable-0", "remove"].includes(toggle);
}

/** The fixes, or else an entry that is safe; then "Disable", and the commonest of the others. */
function firstPage(
  fixes: readonly OfferedAction[],
  entries: readonly OfferedAction[],
  safe: ReadonlySet<OfferedAction>,
): OfferedAction[] {
  // Editors sort quick fixes above the other kinds.
  const canLead = (entry: OfferedAction): boolean =>
    safe.has(entry) && (entry.kind === "quickfix" || entries.every(({ kind }) => kind !== "quickfix"));
  const disable = entries.filter(({ toggle }) => toggle === "disable");
  const leading =
    fixes.length > 0 ? fixes.slice(0, PAGE_SIZE + 1 - disable.length) : entries.filter(canLead).slice(0, 1);
  if (leading.length === 0) return disable;
  const wanted = [...new Set([...leading, ...disable])];
  const others = entries.filter((entry) => !wanted.includes(entry) && (!entry.toggle || isCommon(entry.toggle)));
  return [...wanted, ...others.slice(0, Math.max(0, PAGE_SIZE - wanted.length))];
}

/** @internal */
export function actions(context: Context): Actions {
  return {
    *actions(file, range, { page = "first", only = [] } = {}) {
      const isWanted = ({ kind }: Pick<OfferedAction, "kind">): boolean =>
        only.length === 0 || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
      const cursor = yield* context.cursor({ file, position: range.start });
      if (!isWanted({ kind: "quickfix" })) {
        const rewrites =
          cursor && only.some((kind) => kind.startsWith("refactor"))
            ? [unfoldActions, groupingActions, chooseScopeActions].flatMap((each) => each(cursor))
            : [];
        return cursor ? rewrites.filter(isWanted).map((action) => offered(context, file, cursor, action)) : [];
      }
      const fixes = (yield* reporting(context).fixes(file, range)).map((fix): OfferedAction => ({
        ...fix,
        kind: "quickfix",
      }));
      const limitOf = (toggle: string): number | undefined =>
        isCommon(toggle) ? COUNTED_ON_FIRST_PAGE : page === "first" ? undefined : Infinity;
      const found = cursor && (yield* entriesAt(context, file, cursor, limitOf));
      // The Enable that cures a disabled use is a fix too, which names its report.
      const repeats = new Set(fixes.map(({ changes }) => JSON.stringify(changes)));
      const entries = (found?.entries ?? []).filter(
        (entry) => isWanted(entry) && (entry.changes.length === 0 || !repeats.has(JSON.stringify(entry.changes))),
      );
      const first = firstPage(fixes, entries, found?.safe ?? new Set());
      const more = [...fixes, ...entries].filter((entry) => !first.includes(entry));
      if (page !== "first") return page === "more" ? more : [...first, ...more];
      if (more.length === 0) return first;
      const leads = fixes.length === 0 && !(first[0] && found?.safe.has(first[0]));
      const opener = {
        title: "More…",
        kind: leads || only.length > 0 ? "quickfix" : undefined,
        changes: [],
        isMore: true,
      } as const;
      return leads ? [opener, ...first] : [...first, opener];
    },
    *consequences(at, id) {
      const cursor = yield* context.cursor(at);
      const toggles = cursor ? [...toggleActions(cursor, profileOf(context, cursor.document))] : [];
      const [toggle, action] = toggles.find(([each, action]) => (id ? each === id : mayChangeUses(action))) ?? [];
      if (!cursor || !action) return undefined;
      const found = yield* consequencesOf(cursor.document, action);
      return {
        action: offered(context, at.file, cursor, { ...action, title: fullTitle(action, found) }, toggle),
        uses: (found.uses ?? []).map((use) => affectedUse(context, use)),
      };
    },
  };
}
