// One coqtop, spoken to a sentence at a time.
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onExit } from "signal-exit";
import type { Span } from "../syntax/source";
import type { Toplevel } from "../workspace/project/types";

/** Of what one sentence prints, only this much of the end is kept. */
const MAX_OUTPUT = 1024 * 1024;
const PROMPT = /^<prompt>\S+ < (\d+) \|.*?\| \d+ < <\/prompt>/gm;
const ERROR = /^(?:Toplevel input, characters (-?\d+)-(\d+):\n(?:>.*\n)*)?(?:Error|Anomaly):/m;

/** Coq has ended, or was ended. Its message is for the user. */
export class CoqEnded extends Error {}

export interface Reply {
  /** The number that `BackTo` takes to come back to the state after the sentence. */
  readonly state: number;
  /** The span is in bytes. */
  readonly error: { readonly message: string; readonly span: Span | undefined } | undefined;
}

function errorIn(text: string): Reply["error"] {
  const match = ERROR.exec(text);
  if (!match) return undefined;
  const { 0: head, 1: start, 2: end, index } = match;
  const span = start === undefined ? undefined : { start: Number(start), end: Number(end) };
  return { message: text.slice(index + head.length).trim(), span };
}

export class CoqtopProcess {
  /** An empty folder of its own, for whatever a tactic or a plugin writes. */
  readonly scratch = mkdtempSync(join(tmpdir(), "notascope-"));
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly printed = { stdout: "", stderr: "" };
  private readonly forgetExit = onExit(() => this.end("Coq was stopped."));
  private marks = 0;
  private ended: CoqEnded | undefined;
  private wake = (): void => undefined;

  constructor({ program, words, folder, env }: Toplevel) {
    this.child = spawn(program, [...words, "-q", "-emacs"], {
      cwd: folder,
      env: { ...env, TMPDIR: this.scratch },
      // As a group, so that the programs that it starts end with it.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    for (const stream of ["stdout", "stderr"] as const)
      this.child[stream].setEncoding("utf8").on("data", (text: string) => {
        this.printed[stream] = (this.printed[stream] + text.replaceAll("\r", "")).slice(-MAX_OUTPUT);
        this.wake();
      });
    // A broken pipe is told by the process's end.
    this.child.stdin.on("error", () => undefined);
    this.child.on("error", (error) => this.end(`${program} could not be run: ${error.message}.`));
    this.child.on("exit", () => this.killGroup());
    this.child.on("close", (status, signal) => {
      const said = errorIn(this.printed.stderr)?.message.replace(/\s+/g, " ");
      this.end(`Coq ended, with ${signal ?? `status ${status}`}${said ? `: ${said}` : "."}`);
    });
  }

  private killGroup(): void {
    const { pid } = this.child;
    try {
      if (pid !== undefined) process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
    } catch {
      // It has gone already.
    }
  }

  /** What waits for Coq, now or later, fails with the first problem that is given. */
  end(problem: string): void {
    if (this.ended) return;
    this.ended = new CoqEnded(problem);
    if (this.child.exitCode === null && this.child.signalCode === null) this.killGroup();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
    this.forgetExit();
    this.wake();
  }

  /** Sends text, and takes what a stream has printed as far as the end of a pattern. */
  private async exchange(text: string, stream: "stdout" | "stderr", last: RegExp): Promise<string> {
    if (!this.ended) this.child.stdin.write(text);
    for (;;) {
      if (this.ended) throw this.ended;
      const printed = this.printed[stream];
      const match = last.exec(printed);
      if (match) {
        this.printed[stream] = printed.slice(match.index + match[0].length);
        return printed.slice(0, match.index + match[0].length);
      }
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /**
   * Two syntax errors follow the sentence. The echo of the second marks the end of the reply, however Coq splits the
   * text: a sentence that has no end takes the first one in.
   */
  async run(sentence: string): Promise<Reply> {
    const mark = `notascope_mark_${++this.marks}_`;
    const last = new RegExp(`${mark}end[^]*?</prompt>`);
    const text = await this.exchange(`${sentence}\n) ] ${mark}.\n) ] ${mark}end.\n`, "stderr", last);
    // Coq's very first prompt comes before any reply.
    const replies = text
      .split(PROMPT)
      .filter((_, at) => at % 2 === 0)
      .slice(this.marks === 1 ? 1 : 0);
    const own = replies.filter((reply, at) => at === 0 || !reply.includes(mark));
    const state = Number([...text.matchAll(PROMPT)].at(-1)?.[1]);
    return { state, error: own.map(errorIn).find((error) => error !== undefined) };
  }

  /** What Coq has printed since this was last asked. */
  async output(): Promise<string> {
    const mark = `notascope_output_${++this.marks}_`;
    await this.run(`Locate ${mark}.`);
    const text = await this.exchange("", "stdout", new RegExp(`${mark}.*\n`));
    return text
      .replace(/.*\n$/, "")
      .replace(/<\/?infomsg>/g, "")
      .trim();
  }
}
