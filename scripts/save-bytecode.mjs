// Saves the bytecode of what a first hover runs, for cli/launcher.ts. Bytecode for a whole bundle loads more slowly.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import v8 from "node:v8";
import { Script } from "node:vm";
import { createMessageConnection } from "vscode-languageserver/node";

const root = path.resolve(import.meta.dirname, "..");
const sample = path.join(root, "scripts/warm-up/Main.v");

/** Runs a bundle in another process, which saves its bytecode as it ends. */
function start(bundle, ...args) {
  return spawn(process.execPath, [import.meta.filename, path.join(root, "dist", bundle), ...args], {
    env: { ...process.env, COQPATH: path.join(root, "scripts/warm-up/installed") },
    stdio: ["pipe", "pipe", "inherit"],
  });
}

async function hoverOnEachSum(server) {
  const connection = createMessageConnection(server.stdout, server.stdin);
  // This fails the request under way if the server has died.
  connection.onClose(() => connection.dispose());
  connection.listen();
  const text = readFileSync(sample, "utf8");
  const textDocument = { uri: pathToFileURL(sample).href, languageId: "coq", version: 1, text };
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  for (const [line, content] of text.split("\n").entries()) {
    const position = { line, character: content.indexOf(" + ") + 1 };
    if (position.character > 0) await connection.sendRequest("textDocument/hover", { textDocument, position });
  }
  await connection.sendNotification("exit");
}

export async function saveBytecode() {
  const [server, program] = [start("server.js"), start("program.js", "uses", sample)];
  program.stdout.resume();
  await Promise.all([hoverOnEachSum(server), once(server, "close"), once(program, "close")]);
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
