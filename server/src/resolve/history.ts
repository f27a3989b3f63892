import { cached } from "../state/lazy";
import type { Hit, Log } from "../state/log";

/** Folds over the effects on a subject, oldest first. It resumes from the newest effect that it has met before. */
export class Fold<Result> {
  private readonly known = new WeakMap<Hit, Map<string, Result>>();

  constructor(
    private readonly start: Result,
    private readonly step: (result: Result, hit: Hit, subject: string, log: Log) => Result,
  ) {}

  over(log: Log, subject: string, keys: readonly string[], before = Infinity): Result {
    const pending: Hit[] = [];
    let hit = log.lastOf(keys, before);
    for (; hit && !this.known.get(hit)?.has(subject); hit = log.lastOf(keys, hit.position)) pending.push(hit);
    let result = (hit && this.known.get(hit)?.get(subject)) ?? this.start;
    for (const next of pending.reverse()) {
      result = this.step(result, next, subject, log);
      cached(this.known, next, () => new Map<string, Result>()).set(subject, result);
    }
    return result;
  }
}
