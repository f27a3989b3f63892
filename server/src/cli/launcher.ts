// The program's entry. It runs dist/server.js with the bytecode that the build saved beside it, which spares parsing
// and compiling it at each start. V8 ignores bytecode from another version of itself, and then compiles as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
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
// Nearly all that a cold start allocates stays alive, so small young generations are copied again and again for nothing.
setFlagsFromString("--semi-space-growth-factor=8");
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
