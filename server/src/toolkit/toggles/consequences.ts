// What a toggle does besides switching, as its list and its title tell it. The trial finds it out.

import { doubtOf, type Analysis } from "../../resolve/analysis";
import { candidatesFor } from "../../resolve/intern/literals";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import type { Severity } from "../report";
import { senseLabel, type Sense } from "../sense";
import type { Difference } from "../trial/proposal";
import type { Trials } from "../trial/trial";
import type { Work } from "../work";
import type { ToggleAction } from "./switch-action";

/** A use that would mean something else. `before` and `after` are a scope or a name, and undefined for no meaning. */
export interface ChangedUse {
  /** Its first symbol. */
  readonly place: Place;
  readonly before: string | undefined;
  readonly after: string | undefined;
  /** It is a use of a switched notation, and does not merely follow one, as the numerals of `1 + 2` do. */
  readonly direct: boolean;
  readonly certain: boolean;
}

export function isLoss({ after }: ChangedUse): boolean {
  return after === undefined;
}

function candidateCount(state: State, sense: Sense): number {
  return "use" in sense && sense.use ? candidatesFor(state, sense.use).length : NaN;
}

function isCertain(analysis: Analysis, sense: Sense | undefined): boolean {
  return (sense && "use" in sense && sense.use ? doubtOf(analysis, sense.use) : analysis.doubt) === undefined;
}

function changedUse({ change, place, before, after }: Difference): ChangedUse {
  const [was, is] = [change.before.sense, change.after?.sense];
  return {
    place,
    before: senseLabel(was),
    after: senseLabel(is),
    direct: candidateCount(before.state, was) !== candidateCount(after.state, was),
    certain: isCertain(before, was) && isCertain(after, is),
  };
}

/** A later sentence whose toggles Coq would newly warn of or refuse. */
export interface Conflict {
  readonly place: Place;
  readonly severity: Severity;
}

export interface Consequences {
  /** In the order of the text. Undefined for an action that leaves parsing alone. */
  readonly uses: readonly ChangedUse[] | undefined;
  /** False if the comparison stopped at its limit, so that more uses may change. */
  readonly complete: boolean;
  readonly conflicts: readonly Conflict[];
  /** Coq would refuse the command itself, where it is written. */
  readonly isRefused: boolean;
}

/** All of them, or those within `limit` characters. */
export function* consequencesOf(trials: Trials, action: ToggleAction, limit?: number): Work<Consequences> {
  if (action.edits.length === 0) return { uses: undefined, complete: true, conflicts: [], isRefused: false };
  const { printingOnly, until } = action;
  const outcome = yield* trials.run(action, { until, limit: printingOnly ? -1 : limit });
  const changes = outcome.differences.filter(({ change }) => change.kind === "sense").map(changedUse);
  // Coq stops at a use with no meaning, so nothing else follows in that command.
  const stopped = new Set(changes.filter(isLoss).map(({ place }) => place.sentence));
  const all = [...outcome.errors, ...outcome.warnings];
  return {
    uses: printingOnly
      ? undefined
      : changes.filter((each) => each.direct || isLoss(each) || !stopped.has(each.place.sentence)),
    complete: outcome.isComplete,
    conflicts: all.flatMap(({ place, report, isOwn }) =>
      report && !isOwn ? { place, severity: report.severity } : [],
    ),
    isRefused: outcome.errors.some(({ isOwn }) => isOwn),
  };
}
