import type { Effect, EffectOf } from "../../state/effects";
import type { Hit, Log } from "../../state/log";
import type { Site } from "../../state/site";
import type { Span } from "../../syntax/source";
import { blame } from "./finding";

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

/** The part of a sentence that put an effect in force: the module that it imports, or else `own`. */
export function blameEffect(site: Site, { replay }: Hit, own: Span): Span {
  if (!replay) return blame(site, own);
  return replay.place.sentence === site.sentence ? blame(site, replay.place) : site.place();
}
