import { chooseScopeActions } from "../features/actions/choose-scope";
import { groupingActions } from "../features/actions/grouping";
import { toggleActions } from "../features/actions/menu";
import { unfoldActions } from "../features/actions/unfold";
import type { Action } from "../toolkit/action";
import type { Cursor } from "../toolkit/cursor";
import { consequencesOf, type ChangedUse } from "../toolkit/toggles/consequences";
import { fullTitle } from "../toolkit/toggles/summary";
import type { ToggleAction } from "../toolkit/toggles/switch-action";
import type { Work } from "../toolkit/work";
import type { Context } from "./context";
import type { At, FileEdit, Location, Range } from "./data";
import { profileOf } from "./profile";
import { reporting, type Report } from "./reports";

export interface OfferedAction {
  readonly title: string;
  /** "More…" has none, so that editors sort it last. */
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
/** Editors ask for the menu at each move of the cursor, so its titles count only this much of the text below. */
const COUNTED_IN_TITLES = 10_000;
/** The toggles that may be on the first page. */
const COMMON = ["printing", "disable", "enable-0", "remove"];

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

interface Entry {
  readonly action: OfferedAction;
  /** The file still compiles after it. */
  readonly isSafe?: boolean;
}

function isCommon({ action: { toggle } }: Entry): boolean {
  return toggle === undefined || COMMON.includes(toggle);
}

/** All that applies at a cursor but the fixes, the commonest first. Only the toggles that are shown get their counts. */
function* entriesAt(context: Context, file: string, cursor: Cursor, showsAll: boolean): Work<Entry[]> {
  const offer = (actions: readonly Action[], isSafe: boolean): Entry[] =>
    actions.map((action) => ({ action: offered(context, file, cursor, action), isSafe }));
  const toggles: Entry[] = [];
  const choices = [];
  for (const [toggle, action] of toggleActions(cursor, profileOf(context, cursor.document))) {
    const found =
      showsAll || COMMON.includes(toggle)
        ? yield* consequencesOf(cursor.document, action, COUNTED_IN_TITLES)
        : undefined;
    const title = found ? fullTitle(action, found) : action.title;
    const isRefused = found?.conflicts.some(({ severity }) => severity === "error");
    const isSafe = action.unavailable !== undefined || (action.printingOnly && !isRefused);
    toggles.push({ action: offered(context, file, cursor, { ...action, title }, toggle), isSafe });
    if (mayChangeUses(action)) choices.push({ toggle, title });
  }
  const list = { title: "List the uses that would change…", kind: "quickfix", changes: [], choices } as const;
  const grouping = groupingActions(cursor);
  return [
    ...toggles.filter(isCommon),
    ...offer([...unfoldActions(cursor), ...grouping.filter(({ message }) => message)], true),
    ...(choices.length > 0 ? [{ action: list, isSafe: true }] : []),
    ...offer(chooseScopeActions(cursor), false),
    ...toggles.filter((entry) => !isCommon(entry)),
    ...offer(
      grouping.filter(({ message }) => !message),
      true,
    ),
  ];
}

/** The fixes, or else an entry that is safe; then "Disable", and the commonest of the others. */
function firstPage(fixes: readonly Entry[], entries: readonly Entry[]): Entry[] {
  // Editors sort quick fixes above the other kinds.
  const hasQuickFix = entries.some(({ action }) => action.kind === "quickfix");
  const safe = entries.filter(
    (each) => each.isSafe && isCommon(each) && (each.action.kind === "quickfix" || !hasQuickFix),
  );
  const disable = entries.filter(({ action }) => action.toggle === "disable");
  const leading = fixes.length > 0 ? fixes.slice(0, PAGE_SIZE + 1 - disable.length) : safe.slice(0, 1);
  if (leading.length === 0) return [];
  const wanted = new Set([...leading, ...disable]);
  return [...new Set([...wanted, ...entries.filter(isCommon)])].slice(0, Math.max(PAGE_SIZE, wanted.size));
}

/** @internal */
export function actions(context: Context): Actions {
  return {
    *actions(file, range, { page = "first", only = [] } = {}) {
      const isWanted = ({ kind }: Pick<OfferedAction, "kind">): boolean =>
        only.length === 0 || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
      const cursor = yield* context.cursor({ file, position: range.start });
      if (!isWanted({ kind: "quickfix" })) {
        if (!cursor || !only.some((kind) => kind.startsWith("refactor"))) return [];
        const rewrites = [unfoldActions, groupingActions, chooseScopeActions].flatMap((family) => family(cursor));
        return rewrites.filter(isWanted).map((action) => offered(context, file, cursor, action));
      }
      const found = yield* reporting(context).fixes(file, range);
      const fixes = found.map((fix): Entry => ({ action: { ...fix, kind: "quickfix" } }));
      // The Enable that cures a disabled use is a fix too, which names its report.
      const repeats = new Set(found.flatMap(({ changes }) => (changes.length > 0 ? [JSON.stringify(changes)] : [])));
      const entries = (cursor ? yield* entriesAt(context, file, cursor, page !== "first") : []).filter(
        ({ action }) => isWanted(action) && !repeats.has(JSON.stringify(action.changes)),
      );
      const first = firstPage(fixes, entries);
      const more = [...fixes, ...entries].filter((entry) => !first.includes(entry));
      const shown = { first, more, all: [...first, ...more] }[page].map(({ action }) => action);
      if (page !== "first" || more.length === 0) return shown;
      return [...shown, { title: "More…", kind: only.length > 0 ? "quickfix" : undefined, changes: [], isMore: true }];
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
