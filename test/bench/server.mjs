import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

export const PRODUCT = path.resolve(import.meta.dirname, "../../dist/notascope.js");

/** A field of /proc/PID/status, in megabytes; 0 once the process has gone. */
export function memoryOf(pid, field) {
  try {
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The built server over stdio. It keeps no copy of the documents, so that the time measured is the server's. */
export class Server {
  #version = 0;
  #versions = new Map();
  #diagnosed = new Map();
  #waiting = [];

  constructor(folder, nodeFlags = []) {
    this.folder = folder;
    this.process = spawn(process.execPath, [...nodeFlags, PRODUCT, "lsp", "--stdio"], {
      cwd: folder,
      // With this set, Node reads certificates before it runs any program.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onRequest(() => null);
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, version }) => {
      this.#diagnosed.set(uri, version);
      for (const wake of this.#waiting.splice(0)) wake();
    });
    // A server that runs out of memory must fail what waits for it.
    this.closed = once(this.process, "close").then(() => {
      this.connection.dispose();
      for (const wake of this.#waiting.splice(0)) wake();
    });
    this.connection.listen();
  }

  async initialize() {
    const rootUri = pathToFileURL(this.folder).href;
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } } };
    const capabilities = { textDocument: { codeAction, publishDiagnostics: { versionSupport: true } } };
    await this.connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities });
    await this.connection.sendNotification("initialized", {});
  }

  #document(name) {
    return { uri: pathToFileURL(path.join(this.folder, name)).href };
  }

  #nextVersion(name) {
    this.#versions.set(name, ++this.#version);
    return this.#version;
  }

  /** Any request about a place in a document. */
  askAt(method, name, position, more = {}) {
    return this.connection.sendRequest(method, { textDocument: this.#document(name), position, ...more });
  }

  open(name, text) {
    const textDocument = { ...this.#document(name), languageId: "coq", version: this.#nextVersion(name), text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  close(name) {
    return this.connection.sendNotification("textDocument/didClose", { textDocument: this.#document(name) });
  }

  /** Replaces `length` characters of one line. */
  edit(name, start, length, text) {
    const range = { start, end: { line: start.line, character: start.character + length } };
    const textDocument = { ...this.#document(name), version: this.#nextVersion(name) };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text }],
    });
  }

  /** Hovers, and fails unless the hover's text passes the test: a fast wrong answer does not count. */
  async expectHover(name, position, isRight) {
    const hover = await this.askAt("textDocument/hover", name, position);
    const text = hover?.contents.value ?? "";
    if (!isRight(text)) throw new Error(`A wrong hover in ${name}: ${text}`);
  }

  /** As an editor asks by itself, for its light bulb. */
  lightBulb(name, position) {
    const params = {
      textDocument: this.#document(name),
      range: { start: position, end: position },
      context: { diagnostics: [], triggerKind: 2 },
    };
    return this.connection.sendRequest("textDocument/codeAction", params);
  }

  /** Waits for the diagnostics of a document's last change. */
  async diagnostics(name) {
    const { uri } = this.#document(name);
    while (this.#diagnosed.get(uri) !== this.#versions.get(name)) {
      if (this.process.signalCode ?? this.process.exitCode) throw new Error("The server has ended.");
      await new Promise((wake) => this.#waiting.push(wake));
    }
  }

  memory(field) {
    return memoryOf(this.process.pid, field);
  }

  /** Waits for its end, so that it takes nothing from the next measurement. */
  async stop() {
    this.connection.dispose();
    this.process.kill();
    await this.closed;
  }
}
