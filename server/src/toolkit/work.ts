import { NotYet } from "../workspace/host";

export { NotYet };

/** Long work, written as a generator that yields between short steps so that a front can pause, cancel or report it. */
export type Work<T> = Generator<Progress | undefined, T, void>;

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly message?: string;
  /** The work cannot go on before this settles: the host is fetching a file. */
  readonly arrival?: Promise<void>;
}

/** Asks a question again each time that the host answers "not yet". What it has read meanwhile is not read again. */
export function* patiently<T>(question: () => Work<T>, progress: Progress = { done: 0, total: 0 }): Work<T> {
  for (;;) {
    try {
      return yield* question();
    } catch (error) {
      if (!(error instanceof NotYet)) throw error;
      yield { ...progress, arrival: error.arrival };
    }
  }
}

/** Runs work to its end without pausing. With a host that may answer "not yet", use `awaitAnswer`. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value?.arrival) throw new NotYet(step.value.arrival);
  }
}

/** Runs a question to its end, pausing only for the host. */
export async function awaitAnswer<T>(question: () => Work<T>): Promise<T> {
  for (const work = patiently(question); ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value?.arrival) await step.value.arrival;
  }
}
