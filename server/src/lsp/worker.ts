// The server in a worker, which reads the workspace's files through its client.
import { BrowserMessageReader, BrowserMessageWriter } from "vscode-languageserver/browser";
import { fetchingHost } from "../hosts/fetching";
import { memoryHost } from "../hosts/memory";
import type { FileRequests } from "../protocol/files";
import { connect, logBackgroundFault } from "./connection";
import { serve } from "./serve";
import { BUILTIN_FOLDER, virtualUris } from "./virtual-uris";

/** The build puts server/builtin here, by the paths within it. */
declare const BUILTIN_FILES: Readonly<Record<string, string>>;
declare const self: EventTarget;

const uris = virtualUris();
const reader = new BrowserMessageReader(self);
// The client ends the worker.
const watchDog = { shutdownReceived: false, initialize() {}, exit() {} };
const connection = connect(reader, new BrowserMessageWriter(self), watchDog);

function fetch<Method extends keyof FileRequests>(method: Method): (path: string) => Promise<FileRequests[Method]> {
  return (path) => connection.sendRequest(method, { uri: uris.uriOf(path) });
}

const builtin = new Map(Object.entries(BUILTIN_FILES).map(([name, text]) => [`${BUILTIN_FOLDER}/${name}`, text]));
const host = fetchingHost(
  { readFile: fetch("notascope/readFile"), readDirectory: fetch("notascope/readDirectory") },
  { ...memoryHost(Object.fromEntries(builtin)), builtinFolder: BUILTIN_FOLDER, platform: "browser" },
);
connection.onRequest(
  "notascope/builtinFile",
  ({ uri }: { uri: string }) => builtin.get(uris.pathOf(uri) ?? "") ?? null,
);

self.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  logBackgroundFault(connection, (event as Event & { reason: unknown }).reason);
});

/** A browser stretches a short timer to 4 ms, as long as a slice of work. A message to oneself comes at once. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener("message", () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}

serve(connection, {
  host,
  uris,
  options: {},
  nextTurn,
  onInput: (listener) => self.addEventListener("message", listener),
  refetch: (paths) => host.refresh(paths),
});
