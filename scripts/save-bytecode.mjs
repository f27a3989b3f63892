// Saves the bytecode of what a first hover runs, for cli/launcher.ts. Bytecode for a whole bundle loads more slowly.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import v8 from "node:v8";
import { Script } from "node:vm";

const root = path.resolve(import.meta.dirname, "..");
const sample = path.join(root, "scripts/warm-up/Main.v");

/** Runs a bundle in another process, which saves its bytecode as it ends. */
async function run(bundle, args, input = "") {
  const child = spawn(process.execPath, [import.meta.filename, path.join(root, "dist", bundle), ...args], {
    env: { ...process.env, COQPATH: path.join(root, "scripts/warm-up/installed") },
    stdio: ["pipe", "ignore", "inherit"],
  });
  child.stdin.write(input);
  await once(child, "close");
}

/** What an editor sends to hover on each `+` of the sample. */
function hoversInSample() {
  const text = readFileSync(sample, "utf8");
  const textDocument = { uri: pathToFileURL(sample).href, languageId: "coq", version: 1, text };
  const positions = text.split("\n").map((line, index) => ({ line: index, character: line.indexOf(" + ") + 1 }));
  const hovers = positions
    .filter(({ character }) => character > 0)
    .map((position) => ({ id: position.line, method: "textDocument/hover", params: { textDocument, position } }));
  const messages = [
    { id: 0, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } },
    { method: "initialized", params: {} },
    { method: "textDocument/didOpen", params: { textDocument } },
    ...hovers,
    { method: "exit" },
  ];
  const bodies = messages.map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  return bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join("");
}

export async function saveBytecode() {
  await Promise.all([run("server.js", [], hoversInSample()), run("program.js", ["uses", sample])]);
}

if (process.argv[1] === import.meta.filename) {
  const [filename] = process.argv.splice(2, 1);
  const script = new Script(readFileSync(filename, "latin1"), { filename });
  // The program changes some of V8's flags, and V8 accepts bytecode only under the flags that it was saved with.
  v8.setFlagsFromString = () => undefined;
  // Timers start the background work, which would have its bytecode saved if this run happened to be slow.
  globalThis.setTimeout = () => ({ unref: () => undefined });
  process.on("exit", () => writeFileSync(`${filename}.cache`, script.createCachedData()));
  script.runInThisContext()(createRequire(filename), path.dirname(filename));
}
