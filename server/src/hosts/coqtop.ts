// The judge of the Node host: one coqtop, which runs the file up to a place once and then tries sentences there.
import type { Span } from "../syntax/source";
import { quoteString } from "../syntax/trivia";
import { withTimeout, type Attempt, type Judge, type Ruling } from "../toolkit/judge";
import type { Toplevel } from "../workspace/project/types";
import { CoqEnded, CoqtopProcess } from "./coqtop-process";

export interface JudgeLimits {
  /** For each sentence that is tried. */
  readonly trySeconds?: number;
  /** From Coq's start, for all that it does. */
  readonly wholeSeconds?: number;
}

export interface CoqtopJudge extends Judge {
  /** Ends Coq, and leaves each attempt undecided from then on. */
  close(): void;
}

/** How long Coq may overrun its own `Timeout`, which a plugin or the virtual machine need not heed. */
const GRACE_SECONDS = 2;

/** Coq counts bytes, from the start of what it was sent. */
function spanIn(sentence: string, prefixLength: number, { start, end }: Span): Span {
  const bytes = Buffer.from(sentence);
  const offset = (at: number): number => bytes.toString("utf8", 0, Math.max(0, at - prefixLength)).length;
  return { start: offset(start), end: offset(end) };
}

class Coqtop implements CoqtopJudge {
  private coq: CoqtopProcess | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private isClosed = false;
  /** The state before the file, and each of its sentences that has been run with the state after it. */
  private readonly done: { readonly text: string; readonly state: number }[] = [];
  private state = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly toplevel: Toplevel,
    private readonly limits: Required<JudgeLimits>,
  ) {}

  close(): void {
    this.isClosed = true;
    clearTimeout(this.deadline);
    this.coq?.end("Coq was stopped.");
  }

  try(attempt: Attempt): Promise<Ruling> {
    const ruling = this.queue
      .then(() => this.rule(attempt))
      .catch((error: Error): Ruling => {
        const problem = error instanceof CoqEnded ? error.message : `Coq could not be run: ${error.message}.`;
        return { kind: "undecided", problem, isFinal: true };
      });
    this.queue = ruling;
    return ruling;
  }

  private async start(): Promise<CoqtopProcess> {
    if (this.isClosed) throw new CoqEnded("Coq was stopped.");
    const { wholeSeconds } = this.limits;
    const coq = (this.coq = new CoqtopProcess(this.toplevel));
    this.deadline = setTimeout(() => coq.end(`Coq was stopped after ${wholeSeconds} seconds.`), wholeSeconds * 1000);
    // The load path has the working folder by now. Tactics such as `lia` write their caches where Coq then is.
    await coq.run(`Cd ${quoteString(coq.scratch)}.`);
    await coq.run("Set Silent.");
    const { state } = await coq.run(`Set Warnings ${quoteString(this.toplevel.warnings)}.`);
    this.done.push({ text: "", state: (this.state = state) });
    return coq;
  }

  /** Goes back to where the first `count` sentences had been run, or further if that is within a closed proof. */
  private async rewind(coq: CoqtopProcess, count: number): Promise<void> {
    for (this.done.length = count + 1; this.state !== this.done.at(-1)?.state;) {
      const wanted = this.done.at(-1)?.state;
      if (wanted === undefined) throw new CoqEnded("Coq could not take its commands back.");
      ({ state: this.state } = await coq.run(`BackTo ${wanted}.`));
      if (this.state !== wanted) this.done.pop();
    }
  }

  /** With a `Timeout` on each sentence, Coq ends by itself even if this process is killed. */
  private async run(coq: CoqtopProcess, text: string, index: number, seconds: number): Promise<Ruling | undefined> {
    const timed = withTimeout(text, seconds);
    const { state, error } = await coq.run(timed);
    this.state = state;
    if (!error) return undefined;
    if (error.message === "Timeout!")
      return { kind: "undecided", problem: `Coq gave no answer in ${seconds} seconds.`, isFinal: false };
    return {
      kind: "refused",
      message: error.message,
      index,
      span: error.span && spanIn(text, timed.length - text.length, error.span),
    };
  }

  private async rule({ above, sentences }: Attempt): Promise<Ruling> {
    const coq = this.coq ?? (await this.start());
    const { trySeconds, wholeSeconds } = this.limits;
    const differs = this.done.findIndex(({ text }, at) => at > 0 && text !== above[at - 1]);
    await this.rewind(coq, (differs < 0 ? this.done.length : differs) - 1);
    for (let index = this.done.length - 1; index < above.length; index++) {
      const text = above[index] ?? "";
      const ruling = text === "" ? undefined : await this.run(coq, text, index, wholeSeconds);
      if (ruling) return ruling;
      this.done.push({ text, state: this.state });
    }
    await coq.output();
    for (const [at, text] of sentences.entries()) {
      const stop = (): void => coq.end(`Coq gave no answer in ${trySeconds} seconds, and was stopped.`);
      const watch = setTimeout(stop, (trySeconds + GRACE_SECONDS) * 1000);
      const ruling = await this.run(coq, text, above.length + at, trySeconds).finally(() => clearTimeout(watch));
      if (ruling) return ruling;
    }
    return { kind: "accepted", output: await coq.output() };
  }
}

/** A judge for the file that `service.toplevel` was asked about. Coq starts at the first attempt, and runs until `close`. */
export function coqtopJudge(
  toplevel: Toplevel | { readonly problem: string },
  { trySeconds = 10, wholeSeconds = 300 }: JudgeLimits = {},
): CoqtopJudge {
  if ("program" in toplevel) return new Coqtop(toplevel, { trySeconds, wholeSeconds });
  return { try: () => Promise.resolve({ kind: "undecided", ...toplevel, isFinal: true }), close: () => undefined };
}
