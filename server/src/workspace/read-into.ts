import { readSync } from "node:fs";

/** Reads the start of a file into memory that has room for `count` bytes, and gives those that there were. */
export function readInto(memory: Buffer, descriptor: number, count: number): Buffer {
  let length = 0;
  for (let got = 1; got > 0 && length < count; length += got)
    got = readSync(descriptor, memory, length, count - length, length);
  return memory.subarray(0, length);
}
