/** Long work, written as a generator that yields between short steps so that a front can pause, cancel or report it. */
export type Work<T> = Generator<Progress | undefined, T, void>;

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly message?: string;
}

/** Runs work to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
