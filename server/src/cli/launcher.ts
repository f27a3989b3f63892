// The program's entry. It runs dist/server.js with the bytecode that the build saved beside it, which spares parsing
// and compiling it at each start. V8 ignores bytecode from another version of itself, and then compiles as usual.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

// Fresh memory is slow to touch, so the bytecode is read over the source.
let memory = Buffer.allocUnsafeSlow(2 << 20);

function read(file: string): Buffer {
  const descriptor = openSync(file, "r");
  const { size } = fstatSync(descriptor);
  if (size > memory.length) memory = Buffer.allocUnsafeSlow(size);
  let length = 0;
  for (let got = 1; got > 0 && length < size; length += got)
    got = readSync(descriptor, memory, length, size - length, length);
  closeSync(descriptor);
  return memory.subarray(0, length);
}

function savedBytecode(file: string): Buffer | undefined {
  try {
    return read(file);
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, "server.js");
const script = new Script(read(filename).toString("latin1"), {
  filename,
  cachedData: savedBytecode(`${filename}.cache`),
});
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
