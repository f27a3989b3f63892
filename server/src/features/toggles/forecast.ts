import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import type { Document } from "../../workspace/document";
import type { Progress, Work } from "../work";
import type { Change } from "./changed-document";
import { Comparison, type ChangedUse } from "./consequences";

/** The consequences of a change, worked out a step at a time by whoever needs them. */
export class Forecast {
  /** The uses found so far: all of them, in order, once it is `done`. */
  uses: readonly ChangedUse[];
  /** Only the costly part is left: the uses that follow from changed declarations. */
  isRoughlyDone = false;
  private work: Work<readonly ChangedUse[]> | undefined;

  constructor(comparison: Comparison) {
    this.uses = comparison.changes;
    this.work = comparison.run();
  }

  get done(): boolean {
    return !this.work;
  }

  step(): Progress | undefined {
    const step = this.work?.next();
    this.isRoughlyDone ||= step?.value !== undefined;
    if (!step?.done) return step?.value;
    this.uses = step.value;
    this.work = undefined;
    return undefined;
  }

  *complete(): Work<void> {
    while (!this.done) yield this.step();
  }
}

const MAX_KEPT = 16;
const known = new WeakMap<Document, { text: string; start: State; forecasts: Map<string, Forecast> }>();

/** Kept until the document or one of its libraries changes. */
export function forecastOf(document: Document, change: Change): Forecast {
  const { text, initialState: start } = document;
  let kept = known.get(document);
  if (kept?.text !== text || kept.start !== start || kept.forecasts.size >= MAX_KEPT)
    known.set(document, (kept = { text, start, forecasts: new Map() }));
  return cached(kept.forecasts, JSON.stringify(change.edits), () => new Forecast(new Comparison(document, change)));
}
