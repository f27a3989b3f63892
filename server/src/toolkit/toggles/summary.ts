import type { Document } from "../../workspace/document";
import { lineName } from "../trial/fixes";
import { counted } from "../wording/words";
import { isLoss, type ChangedUse, type Consequences } from "./consequences";
import type { ToggleAction } from "./switch-action";

const MAX_DESTINATIONS = 2;

/** `3 uses become nat_scope, 1 loses its meaning`. */
function summaryOf(changes: readonly ChangedUse[]): string {
  if (changes.length === 0) return "no use changes";
  const direct = changes.filter((each) => each.direct);
  const destinations = new Map<string, number>();
  for (const { after } of direct) if (after !== undefined) destinations.set(after, (destinations.get(after) ?? 0) + 1);
  const moved = [...destinations].sort((a, b) => b[1] - a[1]);
  const lost = changes.filter(isLoss).length;
  const others = changes.filter((each) => !each.direct && each.after !== undefined).length;
  const groups: [count: number, one: string, many: string][] =
    moved.length > MAX_DESTINATIONS
      ? [[moved.reduce((sum, [, count]) => sum + count, 0), "changes meaning", "change meaning"]]
      : moved.map(([label, count]) => {
          const name = label === "no scope" ? "the notation with no scope" : label;
          return [count, `becomes ${name}`, `become ${name}`];
        });
  groups.push([lost, "loses its meaning", "lose their meaning"]);
  const parts = groups
    .filter(([count]) => count > 0)
    .map(([count, one, many], at) => `${at === 0 ? counted(count, "use") : count} ${count === 1 ? one : many}`);
  if (others > 0) parts.push(`${counted(others, "other use")} ${others === 1 ? "changes" : "change"}`);
  const doubtful = changes.filter(({ certain }) => !certain).length;
  return parts.join(", ") + (doubtful > 0 ? `; ${doubtful} uncertain` : "");
}

/** An action's title with what it will do. Where the comparison stopped short, the counts are lower bounds. */
export function fullTitle(
  { title, note, edits }: ToggleAction,
  { uses, complete, conflicts }: Consequences,
  home: Document,
): string {
  // A toggle in another file is there to change its importers, and says so only if it does.
  const isElsewhere = edits.every(({ sentence }) => sentence.source.path !== home.path) && uses?.length === 0;
  const summary =
    uses && !isElsewhere && (complete ? summaryOf(uses) : uses.length > 0 && `at least ${summaryOf(uses)}`);
  const conflict = conflicts.find(({ severity }) => severity === "error") ?? conflicts[0];
  const verb = conflict?.severity === "error" ? "refuses" : "warns of";
  const details = [note, summary, conflict && `Coq then ${verb} ${lineName(conflict.place, home)}`].filter(Boolean);
  return details.length === 0 ? title : `${title} (${details.join("; ")})`;
}
