import type { Edit } from "../features/action";
import { cursorAt } from "../features/cursor";
import { insertAt } from "../features/insertion";
import { importEdit } from "../features/library-search";
import { locate, type LocateOptions } from "../features/locate/locate";
import { queryAt } from "../features/locate/query";
import { resultLine, toggleFor, type Description, type LocateResult } from "../features/locate/result";
import { toPlainText } from "../features/render";
import { switchAction, withLocality } from "../features/toggles/switch-action";
import type { Work } from "../features/work";
import type { Document } from "../workspace/document";
import type { Context } from "./context";
import type { At, FileEdit, Location } from "./data";
import { isProfile } from "./profile";

export interface LocateQuestion extends LocateOptions {
  /** By default, the symbol at the position. */
  readonly query?: string | null;
}

export interface Located extends Description {
  readonly location: Location;
  /** All of it in one line. */
  readonly summary: string;
  /** Its exact `Disable` or `Enable`. */
  readonly command: string | null;
  /** The `Require` and `Import` that it needs. */
  readonly import: string | null;
  /** They insert the import or the command, or remove the `Disable` in this file that the command would undo. */
  readonly changes: readonly FileEdit[];
}

export interface Locating {
  /** The answer's `query` is null if none was given and there is no symbol at the position. */
  locate(at: At, question?: LocateQuestion): Work<{ readonly query: string | null; readonly results: Located[] }>;
}

function editsFor(
  document: Document,
  offset: number,
  { target, description, provider }: LocateResult,
  command: string | undefined,
  inProfile: boolean,
): readonly Edit[] {
  if (provider) return [importEdit(document, offset, provider)];
  if (command === undefined) return [];
  return description.disabledFor.length > 0
    ? switchAction(document, offset, target, true, inProfile).edits
    : [insertAt(document, offset, withLocality(command, inProfile))];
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
      const results: Located[] = [];
      for (const result of yield* locate(document, offset, query, question)) {
        const command = toggleFor(result, document.stateAt(offset));
        const edits = editsFor(document, offset, result, command, inProfile);
        results.push({
          ...result.description,
          location: context.locationOf(result.place),
          summary: toPlainText([resultLine(result)]),
          command: command ?? null,
          import: result.provider?.commands.join(" ") ?? null,
          changes: context.changesOf(at.file, document, { edits }),
        });
        yield;
      }
      return { query, results };
    },
  };
}
