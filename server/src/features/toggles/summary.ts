import { isLoss, type ChangedUse } from "./consequences";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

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

/** An action's title with what it will do. While the uses are still being counted, the counts are lower bounds. */
export function fullTitle(
  { title, note }: { readonly title: string; readonly note?: string | undefined },
  changes: readonly ChangedUse[] | undefined,
  complete = true,
): string {
  const summary = changes && (complete ? summaryOf(changes) : changes.length > 0 && `at least ${summaryOf(changes)}`);
  const details = [note, summary].filter(Boolean).join("; ");
  return details === "" ? title : `${title} (${details})`;
}
