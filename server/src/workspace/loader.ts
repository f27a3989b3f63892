/** The reading of one library, which may call for others. */
export interface Reading {
  readonly path: string;
  /** Does nothing once it has been done. */
  run(): void;
}

/** Thrown to unwind a chain of `Require`s that is deep or has taken long, so that its far end is read first. */
class Postponed extends Error {
  constructor(readonly reading: Reading) {
    super("the reading of a library is postponed");
  }
}

const MAX_CHAIN = 100;
const SLICE_MS = 15;

/** Reads chains of libraries of any length, within the call stack's size and with pauses. */
export class Loader {
  private readonly unfinished = new Set<string>();
  private waiting: ReadonlySet<string> | undefined;
  private depth = 0;
  private deadline = Infinity;
  private postpones = false;

  constructor(private readonly now: () => number) {}

  /** Whether a file waits for those that it requires. */
  isReading(path: string): boolean {
    return this.unfinished.has(path) || (this.waiting?.has(path) ?? false);
  }

  read(reading: Reading): void {
    if (this.depth > 0) return this.readNested(reading);
    if (this.postpones) throw new Postponed(reading);
    for (const steps = this.readInSteps(reading, Infinity); !steps.next().done;);
  }

  /**
   * Calls `step`, and again after each library that it needs has been read, pausing all along. A pause within a
   * chain of `Require`s means starting their files again, so none comes before the time `firstPause`.
   */
  *gradually<T>(step: () => T, firstPause = 0): Generator<undefined, T, void> {
    for (;;) {
      let needed: Reading;
      this.postpones = true;
      try {
        return step();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        needed = error.reading;
      } finally {
        this.postpones = false;
      }
      yield* this.readInSteps(needed, firstPause);
    }
  }

  /** A file whose dependency is postponed is started again afterwards, which is cheap: `Require` comes early. */
  private *readInSteps(first: Reading, firstPause: number): Generator<undefined, void, void> {
    const waiting: Reading[] = [];
    const waitingPaths = new Set<string>();
    for (let next: Reading | undefined = first; next; yield) {
      this.waiting = waitingPaths;
      this.deadline = Math.max(this.now() + SLICE_MS, firstPause);
      try {
        this.readNested(next);
        next = waiting.pop();
        if (next) waitingPaths.delete(next.path);
      } catch (error) {
        if (!(error instanceof Postponed) || !next) throw error;
        waiting.push(next);
        waitingPaths.add(next.path);
        next = error.reading;
      } finally {
        this.waiting = undefined;
      }
    }
  }

  private readNested(reading: Reading): void {
    if (this.depth >= MAX_CHAIN || (this.depth > 0 && this.now() > this.deadline)) throw new Postponed(reading);
    this.unfinished.add(reading.path);
    this.depth++;
    try {
      reading.run();
    } finally {
      this.depth--;
      this.unfinished.delete(reading.path);
    }
  }
}
