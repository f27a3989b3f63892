// The entry point under Node: the server is a process that reads the disk, or a worker if the workspace is on none.
import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import { LanguageClient, PortMessageReader, PortMessageWriter, type ServerOptions } from "vscode-languageclient/node";
import { registerComparison } from "./differences";
import { activateWith } from "./extension";
import { serveFiles } from "./files";
import NODE_FLAGS from "./node-flags.json";
import { SECTION } from "./settings";

export { deactivate } from "./extension";

function asProcess(context: vscode.ExtensionContext): ServerOptions {
  return {
    command: process.execPath,
    // By default Node sizes its heap and its compiler's threads for a busy web server, at twice the memory.
    args: [...NODE_FLAGS, context.asAbsolutePath("dist/notascope.js"), "lsp", "--stdio"],
    // Not in the workspace, since Windows looks for programs in the current folder first.
    options: { cwd: context.extensionPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
}

/** A thread's port to its parent is to it what `self` is to a web worker. */
const AS_WEB_WORKER = `
  const { parentPort, workerData } = require("node:worker_threads");
  globalThis.self = parentPort;
  process.on("unhandledRejection", (reason) => self.dispatchEvent(Object.assign(new Event("unhandledrejection"), { reason })));
  require(workerData);
`;

function asWorker(context: vscode.ExtensionContext): ServerOptions {
  let worker: Worker | undefined;
  return async () => {
    await worker?.terminate();
    worker = new Worker(AS_WEB_WORKER, { eval: true, workerData: context.asAbsolutePath("dist/worker.js") });
    return { reader: new PortMessageReader(worker), writer: new PortMessageWriter(worker) };
  };
}

export function activate(context: vscode.ExtensionContext): void {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const isVirtual = folders.length > 0 && folders.every(({ uri }) => uri.scheme !== "file");
  const start = isVirtual ? asWorker(context) : asProcess(context);
  const server = activateWith(context, (options) =>
    serveFiles(new LanguageClient(SECTION, "Notascope", start, options)),
  );
  if (isVirtual) return;
  context.subscriptions.push(registerComparison(server));
  void vscode.commands.executeCommand("setContext", "notascope.canRunGit", true);
}
