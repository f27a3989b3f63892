// The entry point in a browser: the server runs in a web worker.
import * as vscode from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { activateWith } from "./extension";
import { serveFiles } from "./files";
import { SECTION } from "./settings";

export { deactivate } from "./extension";

declare const Worker: new (url: string) => { terminate(): void };

export function activate(context: vscode.ExtensionContext): void {
  let worker: InstanceType<typeof Worker> | undefined;
  let script: string | undefined;
  async function startWorker(): Promise<MessageTransports> {
    // A worker cannot be started from every scheme that an extension may be installed under.
    const source = vscode.Uri.joinPath(context.extensionUri, "dist/worker.js");
    script ??= URL.createObjectURL(new Blob([await vscode.workspace.fs.readFile(source)], { type: "text/javascript" }));
    worker?.terminate();
    worker = new Worker(script);
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  }
  activateWith(context, (options) => serveFiles(new LanguageClient(SECTION, "Notascope", startWorker, options)));
}
