import { writeSync } from "node:fs";
import { printable } from "../index";

export const NOTHING_FOUND = 1;
export const COULD_NOT_RUN = 2;

/** Bad input. Its message is all that the user sees. */
export class UsageError extends Error {}

/** Nobody reads the output any more, as after `| head`. */
export function exitIfPipeClosed(error: unknown): void {
  if (["EPIPE", "EOF"].includes((error as NodeJS.ErrnoException).code ?? "")) process.exit();
}

/** Writes at once, so that a slow reader holds the work back and a closed pipe ends it. JSON stays valid. */
export function print(lines: readonly string[]): void {
  const bytes = Buffer.from(lines.map((line) => `${printable(line)}\n`).join(""));
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      exitIfPipeClosed(error);
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function complain(message: string): void {
  process.stderr.write(`notascope: ${printable(message)}\n`);
}
