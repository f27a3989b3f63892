import { entriesAt, firstPage, mayHaveActions, toggleAt, type Entry } from "../features/actions/menu";
import type { ChangedUse } from "../toolkit/toggles/consequences";
import { cursorAt } from "../toolkit/cursor";
import { identityOfEdits } from "../toolkit/edits";
import { consequencesOf } from "../toolkit/toggles/consequences";
import { fullTitle } from "../toolkit/toggles/summary";
import type { Work } from "../toolkit/work";
import type { Context } from "./context";
import type { At, FileEdit, Location, Range } from "./data";
import { profileOf } from "./profile";
import { fixesAt, plainFix, type Report } from "./reports";

export interface OfferedAction {
  readonly title: string;
  /** "More…" has none, so that editors sort it last. */
  readonly kind: "quickfix" | "refactor.rewrite" | "refactor.inline" | undefined;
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
  /** Whether `actions` is worth asking, fixes aside. It costs about a hover: it searches no library and tries no edit. */
  mayHaveActions(at: At): Work<boolean>;
  /** The uses that a toggle would change; by default, the first that can change any. */
  consequences(at: At, toggle?: string): Work<Consequences | undefined>;
}

/** @internal */
export function affectedUse(context: Context, use: ChangedUse): AffectedUse {
  const { place, before = null, after = null, direct, certain } = use;
  const symbol = place.sentence.text.slice(place.start, place.end);
  return { location: context.locationOf(place), symbol, before, after, direct, certain };
}

/** @internal */
export function actions(context: Context): Actions {
  function offered(
    file: string,
    { title, kind, unavailable, message, toggle, choices, edits }: Omit<Entry, "isCommon" | "isHarmless">,
  ): OfferedAction {
    return {
      title,
      kind,
      unavailable,
      message,
      toggle,
      ...(choices && { choices }),
      changes: context.changesOf(file, edits),
    };
  }

  return {
    *actions(file, range, { page = "first", only = [] } = {}) {
      const isWanted = ({ kind }: Pick<Entry, "kind">): boolean =>
        only.length === 0 || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
      const { document, offset } = yield* context.at({ file, position: range.start });
      const [cursor, trials] = [cursorAt(document, offset), context.trials(document)];
      const hasPages = isWanted({ kind: "quickfix" });
      const fixes = hasPages ? yield* fixesAt(context, trials, range) : [];
      const all = cursor
        ? yield* entriesAt(trials, cursor, profileOf(context, document), isWanted, page !== "first" || !hasPages)
        : [];
      // The Enable that cures a disabled use is a fix too, which names its report.
      const entries = all.filter(
        ({ edits }) => !fixes.some((fix) => identityOfEdits(fix.edits) === identityOfEdits(edits)),
      );
      const first = hasPages ? firstPage(fixes, entries) : entries;
      const more = [...fixes, ...entries].filter((entry) => !first.includes(entry));
      const shown = { first, more, all: [...first, ...more] }[hasPages ? page : "all"].map((each): OfferedAction =>
        "cures" in each ? { ...plainFix(context, file, each), kind: "quickfix" } : offered(file, each),
      );
      if (page !== "first" || more.length === 0) return shown;
      return [...shown, { title: "More…", kind: only.length > 0 ? "quickfix" : undefined, changes: [], isMore: true }];
    },

    *mayHaveActions(at) {
      const cursor = yield* context.cursor(at);
      return !!cursor && mayHaveActions(cursor);
    },

    *consequences(at, id) {
      const cursor = yield* context.cursor(at);
      const action = cursor && toggleAt(cursor, profileOf(context, cursor.document), id);
      if (!action) return undefined;
      const found = yield* consequencesOf(context.trials(cursor.document), action);
      return {
        action: offered(at.file, { ...action, kind: "quickfix", title: fullTitle(action, found, cursor.document) }),
        uses: (found.uses ?? []).map((use) => affectedUse(context, use)),
      };
    },
  };
}
