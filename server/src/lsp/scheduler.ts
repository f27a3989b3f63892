import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressServerReporter,
} from "vscode-languageserver";
import { patiently, type Progress, type Work } from "../index";

export interface WorkOptions {
  readonly token?: CancellationToken;
  /** Shown as progress if the work takes long. */
  readonly title?: string;
  /** The user waits for it, so its first slice is long enough for most answers. */
  readonly isUrgent?: boolean;
  /** For work that itself catches up with an edit to a document that nothing requires: whether it does for this one. */
  readonly follows?: (uri: string) => boolean;
}

const now = (): number => performance.now();
const sleep = (milliseconds = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

const URGENT_SLICE_MS = 250;
const SLICE_MS = 4;
/** A message takes several turns of the event loop to reach its handler, and no slice should come between them. */
const QUIET_MS = 2;
const PROGRESS_AFTER_MS = 400;
const PROGRESS_EVERY_MS = 100;

/** One object, which tells it from a question's own refusal with the same code. */
const ABANDONED = new ResponseError(LSPErrorCodes.ContentModified, "A document has changed.");

type CreateReporter = () => Promise<WorkDoneProgressServerReporter>;

/** The progress of one piece of work, which the user sees only if the work lasts. */
class ProgressDisplay {
  private reporter: WorkDoneProgressServerReporter | undefined;
  private stage: "hidden" | "asked" | "ended" = "hidden";
  private due = now() + PROGRESS_AFTER_MS;

  constructor(
    private readonly title: string,
    private readonly createReporter: CreateReporter,
  ) {}

  get cancelled(): boolean {
    return this.reporter?.token.isCancellationRequested ?? false;
  }

  show(progress: Progress | undefined): void {
    if (now() < this.due) return;
    this.due = now() + PROGRESS_EVERY_MS;
    if (this.stage === "hidden") {
      this.stage = "asked";
      // Work goes on if the client refuses to show it.
      this.begin().catch(() => undefined);
    } else if (progress) {
      const { done, total, message = `${done}/${total}` } = progress;
      this.reporter?.report(Math.floor((100 * done) / Math.max(1, done, total)), message);
    }
  }

  private async begin(): Promise<void> {
    this.reporter = await this.createReporter();
    this.reporter.begin(this.title, 0, undefined, true);
    if (this.stage === "ended") this.reporter.done();
  }

  end(): void {
    this.stage = "ended";
    this.reporter?.done();
  }
}

/** Runs long work in slices, between which messages are handled. */
export class Scheduler {
  private readonly running = new Set<Pick<WorkOptions, "follows" | "isUrgent"> & { isOutdated: boolean }>();
  private lastInput = -Infinity;

  constructor(
    private readonly createReporter: CreateReporter,
    private readonly nextTurn: () => Promise<void> = sleep,
  ) {}

  noteInput(): void {
    this.lastInput = now();
  }

  private isUserWaiting(): boolean {
    return [...this.running].some(({ isUrgent }) => isUrgent);
  }

  /** What the work under way has read is out of date: anything, or only one document that nothing requires. */
  abandonWork(only?: string): void {
    for (const each of this.running) each.isOutdated ||= only === undefined || !each.follows?.(only);
  }

  /** Starts the work again each time that a change ends it, for as long as the question stands. */
  async runWhile<T>(stands: () => boolean, question: () => Work<T>, options?: WorkOptions): Promise<T> {
    for (;;) {
      const work = patiently(question);
      try {
        return await this.run(work, options);
      } catch (error) {
        if (error !== ABANDONED || !stands()) throw error;
      }
    }
  }

  async run<T>(work: Work<T>, { token, title, isUrgent, follows }: WorkOptions = {}): Promise<T> {
    const state = { follows, isUrgent, isOutdated: false };
    this.running.add(state);
    const display = title === undefined ? undefined : new ProgressDisplay(title, this.createReporter);
    const isBackground = !token && !isUrgent;
    let progress: Progress | undefined;
    try {
      // Work that no request waits for lets the answers that are ready go out first.
      if (isBackground)
        do await sleep(QUIET_MS);
        while (this.isUserWaiting());
      for (let slice = isUrgent ? URGENT_SLICE_MS : SLICE_MS; ; slice = SLICE_MS) {
        if (token?.isCancellationRequested || display?.cancelled)
          throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
        if (state.isOutdated) throw ABANDONED;
        let arrival: Promise<void> | undefined;
        for (const end = now() + slice; !arrival && now() < end;) {
          const step = work.next();
          if (step.done) return step.value;
          progress = step.value ?? progress;
          arrival = step.value?.arrival;
        }
        display?.show(progress);
        // A judge may take minutes, in which the work must still show its progress and heed a cancellation.
        await (arrival ? Promise.race([arrival, sleep(PROGRESS_EVERY_MS)]) : this.nextTurn());
        while (now() < this.lastInput + QUIET_MS || (isBackground && this.isUserWaiting())) await sleep(QUIET_MS);
      }
    } finally {
      this.running.delete(state);
      display?.end();
    }
  }
}
