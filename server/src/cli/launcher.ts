// The program's entry. It runs dist/server.js with the bytecode that the build saved beside it, which spares parsing
// and compiling it at each start. V8 ignores bytecode from another version of itself, and then compiles as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

function savedBytecode(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, "server.js");
const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: savedBytecode(`${filename}.cache`),
});
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
