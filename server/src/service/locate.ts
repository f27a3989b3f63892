import { Importer } from "../features/locate/importing";
import { missingDoubt } from "../resolve/analysis";
import { cursorAt } from "../toolkit/cursor";
import { locate, type LocateOptions } from "../toolkit/locate/locate";
import { queryAt } from "../toolkit/locate/query";
import { resultLine, stretchText, toggleFor, type Description } from "../toolkit/locate/result";
import { toPlainText } from "../toolkit/render";
import { cureAction, switchAction } from "../toolkit/toggles/switch-action";
import type { Work } from "../toolkit/work";
import type { Context } from "./context";
import type { At, FileEdit, Location } from "./data";
import { isProfile } from "./profile";

export interface LocateQuestion extends LocateOptions {
  /** By default, the symbol at the position. */
  readonly query?: string | null;
}

export interface Located extends Description {
  readonly location: Location;
  /** In a list of what is disabled: "from line 3 to line 7", or "from line 3 on". */
  readonly disabledLines?: string;
  /** All of it in one line. */
  readonly summary: string;
  /** Its exact `Disable` or `Enable`. */
  readonly command: string | null;
  /** The `Require`, `Import` and `Open Scope` that it needs. */
  readonly import: string | null;
  /** What the import's changes do, with any other use whose meaning they change. */
  readonly importTitle: string | null;
  /** They insert the import or the command, or remove the `Disable` in this file that the command would undo. */
  readonly changes: readonly FileEdit[];
}

export interface LocateAnswer {
  /** Null if none was given and there is no symbol at the position. */
  readonly query: string | null;
  readonly results: Located[];
  /** What is not known at the position, and may declare or hide a notation. */
  readonly doubt?: string | undefined;
}

export interface Locating {
  locate(at: At, question?: LocateQuestion): Work<LocateAnswer>;
}

/** @internal */
export function locating(context: Context): Locating {
  return {
    *locate(at, question = {}) {
      const { document, offset } = yield* context.at(at);
      const cursor = cursorAt(document, offset);
      const query = question.query ?? (question.disabledOnly ? "" : cursor && queryAt(cursor));
      if (query === undefined) return { query: null, results: [] };
      const inProfile = isProfile(context, document);
      const importer = new Importer(context.trials(document), offset);
      const results: Located[] = [];
      for (const result of yield* locate(document, offset, query, question)) {
        const { description, target, provider, stretch } = result;
        const disabledAt = stretch?.at ?? offset;
        const command = toggleFor(result, document.stateAt(disabledAt));
        const needed = yield* importer.importFor(result);
        let edits = needed?.edits ?? [];
        if (command !== undefined && description.disabledFor.length > 0)
          edits = cureAction(document, disabledAt, target, inProfile).edits;
        else if (command !== undefined) edits = switchAction(document, offset, target, false, inProfile).edits;
        results.push({
          ...description,
          location: context.locationOf(result.place),
          ...(stretch && { disabledLines: stretchText(stretch) }),
          summary: toPlainText([resultLine(result)]),
          command: command ?? null,
          import: (needed ?? provider)?.commands.join(" ") ?? null,
          importTitle: needed?.title ?? null,
          changes: context.changesOf(at.file, edits),
        });
        yield;
      }
      return { query, results, doubt: missingDoubt(document.stateAt(offset)) };
    },
  };
}
