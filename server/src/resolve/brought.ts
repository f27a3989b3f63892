import { importedAssociativityClash } from "../state/associativity";
import { Key, type Effect, type EffectOf } from "../state/effects";
import type { Hit, Log } from "../state/log";
import type { Site } from "../state/site";
import { withLoaded, withReplay, type State } from "../state/state";
import type { Place } from "../syntax/source";
import { allNotations, type NotationHit } from "./declarations";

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

/** What some of the modules in an `Import` or an `Export` bring. */
export class Imported {
  private constructor(
    readonly before: State,
    readonly after: State,
  ) {}

  /** `isWanted` is asked of each module's name. Undefined if the sentence imports none of those. */
  static by(site: Site, isWanted: (name: Place) => boolean): Imported | undefined {
    let [before, after]: (State | undefined)[] = [];
    let state = withLoaded(site.state, site.after.loaded);
    for (const { replay, reach } of site.after.log.since(site.state.log)) {
      if (!replay) continue;
      if (isWanted(replay.place)) before ??= state;
      state = withReplay(state, { ...replay, before: state }, reach);
      if (isWanted(replay.place)) after = state;
    }
    return before && after && new Imported(before, after);
  }

  /** Whether an effect that is in force after them came with them. */
  readonly brings = ({ position }: Hit): boolean => position >= this.before.log.depth + 1;

  get notations(): NotationHit[] {
    return allNotations(this.after).filter(this.brings);
  }

  get toggles(): Hit<EffectOf<"toggle">>[] {
    return this.after.log.historyOf(Key.toggles, "toggle").filter(this.brings);
  }
}

/** The first rule that an import brings and that the associativity of its level refuses. */
export function associativityClashAt(site: Site): ReturnType<typeof importedAssociativityClash> {
  if (site.command.kind !== "import") return undefined;
  const { history, first } = historyAfter(site, Key.notations, "notation");
  return first < history.length ? importedAssociativityClash(history, first, site.state) : undefined;
}
