import { printableLine, type Work } from "../index";

const ERASE_LINE = "\r\x1b[K";

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns"> & { write(text: string): unknown };

/** One line on a terminal that counts files. A pipe or a log gets nothing. */
export class ProgressLine {
  private done = 0;
  private readonly isShown: boolean;

  constructor(
    private readonly total: number,
    private readonly terminal: Terminal = process.stderr,
  ) {
    this.isShown = terminal.isTTY && process.env.TERM !== "dumb";
  }

  advance(name: string): void {
    const line = printableLine(`[${++this.done}/${this.total}] ${name}`);
    // A line that wraps could not be erased.
    if (this.isShown) this.terminal.write(ERASE_LINE + line.slice(0, (this.terminal.columns || 80) - 1));
  }

  clear(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
  }
}

/** Runs work to its end, and shows the files that it names on the way. */
export function withProgress<T>(work: Work<T>): T {
  let progress: ProgressLine | undefined;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) {
      progress?.clear();
      return step.value;
    }
    if (step.value?.message !== undefined)
      (progress ??= new ProgressLine(step.value.total)).advance(step.value.message);
  }
}
