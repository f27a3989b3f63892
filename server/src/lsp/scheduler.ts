import { setImmediate, setTimeout } from "node:timers/promises";
import { LSPErrorCodes, ResponseError, type WorkDoneProgressServerReporter } from "vscode-languageserver/node";
import type { Progress, Work } from "../features/work";
import { now } from "../workspace/clock";
import type { WorkOptions } from "./session";

const SLICE_MS = 4;
/** A message takes several turns of the event loop to reach its handler, and no slice should come between them. */
const QUIET_MS = 2;
const PROGRESS_AFTER_MS = 400;
const PROGRESS_EVERY_MS = 100;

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
  private generation = 0;
  private lastInput = -Infinity;

  constructor(private readonly createReporter: CreateReporter) {}

  noteInput(): void {
    this.lastInput = now();
  }

  /** What the work under way has read is out of date. */
  abandonWork(): void {
    this.generation++;
  }

  async run<T>(work: Work<T>, { token, title }: WorkOptions = {}): Promise<T> {
    const { generation } = this;
    const display = title === undefined ? undefined : new ProgressDisplay(title, this.createReporter);
    let progress: Progress | undefined;
    try {
      // Work that no request waits for lets the answers that are ready go out first.
      if (!token) await setTimeout(QUIET_MS);
      for (;;) {
        if (token?.isCancellationRequested || display?.cancelled)
          throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
        if (generation !== this.generation)
          throw new ResponseError(LSPErrorCodes.ContentModified, "A document has changed.");
        for (const end = now() + SLICE_MS; now() < end;) {
          const step = work.next();
          if (step.done) return step.value;
          progress = step.value ?? progress;
        }
        display?.show(progress);
        await setImmediate();
        while (now() < this.lastInput + QUIET_MS) await setTimeout(QUIET_MS);
      }
    } finally {
      display?.end();
    }
  }
}
