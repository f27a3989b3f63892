import { Key, type Effect, type EffectOf } from "../state/effects";
import type { Hit, Log } from "../state/log";
import type { Site } from "../state/site";

/** The depth of the last entry that the log has both before and after a sentence. `End` takes entries away. */
function sharedDepth({ state, after }: Site): number {
  let [before, now]: (Log | undefined)[] = [state.log, after.log];
  while (before && now && before !== now) {
    if (before.depth > now.depth) before = before.previous;
    else now = now.previous;
  }
  return now?.depth ?? 0;
}

/** The history of a key after a sentence, and the index from which that sentence declared or imported it. */
export function historyAfter<Kind extends Effect["kind"]>(
  site: Site,
  key: string,
  kind: Kind,
): { history: readonly Hit<EffectOf<Kind>>[]; first: number } {
  const history = site.after.log.historyOf(key, kind);
  const depth = sharedDepth(site);
  return { history, first: history.findLastIndex(({ position }) => position < depth + 1) + 1 };
}

/** Every `Delimit` and `Undelimit` in force after a sentence, and the index from which that sentence brought them. */
export function keyBindingsAfter(site: Site): { history: readonly Hit<EffectOf<"delimit">>[]; first: number } {
  return historyAfter(site, Key.delimiters, "delimit");
}
