import type { DescribedChange } from "../features/diff/difference";
import { omissionText, reviewChanges, type Omission } from "../features/diff/review";
import { placeOf } from "../syntax/source";
import type { Work } from "../toolkit/work";
import type { Host } from "../workspace/host";
import { rangeOf } from "../workspace/positions";
import { Workspace } from "../workspace/workspace";
import type { Context } from "./context";
import type { Location } from "./data";

export type { UseReading } from "../features/diff/difference";
export type { Omission } from "../features/diff/review";

export interface DiffQuestion {
  /** The files as they were. */
  readonly before: Host;
  /** Coq's library as it was, if that is in another folder. */
  readonly oldCoqlib?: string | undefined;
  /** The folder below which sources may differ. */
  readonly root: string;
  /** The files whose uses are compared. */
  readonly files: readonly string[];
  /** What the caller knows that it has no two versions of. The answer names these too. */
  readonly omissions?: readonly Omission[];
}

export interface Difference extends DescribedChange {
  readonly location: Location;
}

export interface CausedDifferences {
  /** The cause, and how many uses it changes. */
  readonly title: string;
  /** The command, unless it was removed or is not known. */
  readonly cause: Location | null;
  readonly differences: readonly Difference[];
  /** Set on a group that has no differences, and stands for something that was not compared. */
  readonly omission?: Omission;
}

export interface Comparing {
  /** The uses whose meaning or grouping is not what it was, by cause, the largest first. Then what was not compared. */
  diff(question: DiffQuestion): Work<CausedDifferences[]>;
}

/** @internal */
export function comparing(context: Context): Comparing {
  return {
    *diff({ before: host, oldCoqlib, root, files, omissions: given = [] }) {
      const { workspace, options } = context;
      const before = new Workspace(
        oldCoqlib ? { ...options, coqlib: oldCoqlib, coqVersion: undefined } : options,
        host,
      );
      const { groups, omissions } = yield* reviewChanges(before, workspace, root, files);
      return [
        ...groups.map(({ title, cause, changes }) => ({
          title,
          cause: cause && cause.kind !== "removed" ? context.locationOf(placeOf(cause.place.sentence)) : null,
          differences: changes.map(({ file, place, described }) => ({
            location: { file, range: rangeOf(place) },
            ...described,
          })),
        })),
        ...[...given, ...omissions].map((omission) => ({
          title: omissionText(omission, root),
          cause: null,
          differences: [],
          omission,
        })),
      ];
    },
  };
}
