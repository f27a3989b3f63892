import { Refusal } from "../features/rename/renamable";
import { renamableAt, rename } from "../features/rename/rename";
import type { Work } from "../toolkit/work";
import { rangeOf } from "../workspace/positions";
import type { Context } from "./context";
import type { At, FileEdit, Location, Range } from "./data";

/** Why a name cannot be changed, and the place that stands in the way. */
export interface RenameRefusal {
  readonly reason: string;
  readonly location: Location;
}

/** Both give undefined where there is no symbol, abbreviation, scope or key. */
export interface Renaming {
  /** The name that `rename` would change. */
  renamable(at: At): Work<{ readonly name: string; readonly range: Range } | RenameRefusal | undefined>;
  /** Changes a declaration and every use of it in the project, if the result reads as before. */
  rename(at: At, newName: string): Work<{ readonly changes: readonly FileEdit[] } | RenameRefusal | undefined>;
}

/** @internal */
export function renaming(context: Context): Renaming {
  function* unlessRefused<T>(work: Work<T>): Work<T | RenameRefusal> {
    try {
      return yield* work;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { reason: error.message, location: context.locationOf(error.place) };
    }
  }
  function* nameAt(at: At): Work<{ name: string; range: Range } | undefined> {
    const cursor = yield* context.cursor(at);
    const target = cursor && renamableAt(cursor);
    return target && { name: target.name, range: rangeOf(target.place) };
  }
  function* changesAt(at: At, newName: string): Work<{ changes: FileEdit[] } | undefined> {
    const cursor = yield* context.cursor(at);
    const target = cursor && renamableAt(cursor);
    if (!cursor || !target) return undefined;
    if (newName === target.name) return { changes: [] };
    return { changes: context.changesOf(at.file, yield* rename(context.trials(cursor.document), target, newName)) };
  }
  return {
    renamable: (at) => unlessRefused(nameAt(at)),
    rename: (at, newName) => unlessRefused(changesAt(at, newName.trim())),
  };
}
