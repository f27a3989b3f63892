// Saves the bytecode of what a first hover runs, for cli/launcher.ts. Bytecode for the whole server loads more slowly.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import v8 from "node:v8";
import { Script } from "node:vm";

const root = path.resolve(import.meta.dirname, "..");
const server = path.join(root, "dist/server.js");

/** Hovers in a sample, in a server that runs in another process and saves its bytecode as it ends. */
export async function saveBytecode() {
  const sample = path.join(root, "scripts/warm-up/Main.v");
  const text = readFileSync(sample, "utf8");
  const textDocument = { uri: pathToFileURL(sample).href, languageId: "coq", version: 1, text };
  const hovers = text.split("\n").map((line, index) => ({
    id: index + 1,
    method: "textDocument/hover",
    params: { textDocument, position: { line: index, character: Math.max(0, line.indexOf("+")) } },
  }));
  const messages = [
    { id: 0, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } },
    { method: "initialized", params: {} },
    { method: "textDocument/didOpen", params: { textDocument } },
    ...hovers,
    { method: "exit" },
  ];
  const child = spawn(process.execPath, [import.meta.filename, "lsp", "--stdio"], {
    env: { ...process.env, COQPATH: path.join(root, "scripts/warm-up/installed") },
    stdio: ["pipe", "ignore", "inherit"],
  });
  for (const message of messages) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
  await once(child, "close");
}

if (process.argv[1] === import.meta.filename) {
  const script = new Script(readFileSync(server, "latin1"), { filename: server });
  // The server changes some of V8's flags, and V8 accepts bytecode only under the flags that it was saved with.
  v8.setFlagsFromString = () => undefined;
  process.on("exit", () => writeFileSync(`${server}.cache`, script.createCachedData()));
  script.runInThisContext()(createRequire(server), path.dirname(server));
}
