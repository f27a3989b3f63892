import { writeSync } from "node:fs";
import { printable } from "../index";

export const NOTHING_FOUND = 1;
export const COULD_NOT_RUN = 2;

/** Bad input. Its message is all that the user sees. */
export class UsageError extends Error {}

let isClosed = false;

/** Nobody reads the output any more, as after `| head`. */
export function isOutputClosed(): boolean {
  return isClosed;
}

/** Writes at once, so that a slow reader holds the work back. */
export function write(output: string | Uint8Array): void {
  const bytes = Buffer.from(output);
  for (let done = 0; done < bytes.length && !isClosed;) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "EOF") isClosed = true;
      else if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else throw error;
    }
  }
}

/** No control character in the lines reaches the terminal, and JSON stays valid. */
export function print(lines: readonly string[]): void {
  write(lines.map((line) => `${printable(line)}\n`).join(""));
}

export function complain(message: string): void {
  process.stderr.write(`notascope: ${printable(message)}\n`);
}
