// The program's entry. It runs a bundle with the bytecode that the build saved beside it, which spares parsing and
// compiling it at each start. V8 ignores bytecode from another version of itself, and then compiles as usual.
import { closeSync, fstatSync, openSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { readInto } from "../workspace/read-into";

// Fresh memory is slow to touch, so the bytecode is read over the source.
let memory = Buffer.allocUnsafeSlow(2 << 20);

function read(file: string): Buffer {
  const descriptor = openSync(file, "r");
  const { size } = fstatSync(descriptor);
  if (size > memory.length) memory = Buffer.allocUnsafeSlow(size);
  const bytes = readInto(memory, descriptor, size);
  closeSync(descriptor);
  return bytes;
}

function savedBytecode(file: string): Buffer | undefined {
  try {
    return read(file);
  } catch {
    return undefined;
  }
}

// An editor's server starts without the command line's parser.
const filename = join(__dirname, process.argv.slice(2).join(" ") === "lsp --stdio" ? "server.js" : "program.js");
const script = new Script(read(filename).toString("latin1"), {
  filename,
  cachedData: savedBytecode(`${filename}.cache`),
});
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
