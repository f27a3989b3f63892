import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BUILT_CLI, productEnvironment, type ProductOptions } from "./cli";
import { positionOf, rangeOf } from "./marks";

export interface ClientOptions extends Pick<ProductOptions, "withCoq" | "env"> {
  /** The `notascope` section: sent at start, and given in answer to `workspace/configuration`. */
  settings?: object;
  trusted?: boolean;
  capabilities?: lsp.ClientCapabilities;
  /** Overrides fields of the `initialize` request. */
  initialize?: Partial<lsp.InitializeParams>;
  /** Arguments to Node that start the server. */
  server?: string[];
}

const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    publishDiagnostics: { versionSupport: true, relatedInformation: true },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } } },
  },
  workspace: { applyEdit: true, workspaceFolders: true },
};

/** An editor, as the built server sees one over stdio. Files are named by their path in the folder. */
export class LspClient {
  readonly connection: lsp.MessageConnection;
  /** Everything that the server sent unasked, in order. */
  readonly received: { method: string; params: unknown }[] = [];
  capabilities: lsp.ServerCapabilities = {};
  stderr = "";
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, lsp.PublishDiagnosticsParams>();
  private readonly events = new EventEmitter();
  private settings: object;

  static async start(folder: string, options: ClientOptions = {}): Promise<LspClient> {
    const client = new LspClient(folder, options);
    const uri = pathToFileURL(folder).href;
    const { capabilities } = await client.request<lsp.InitializeResult>("initialize", {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: path.basename(folder) }],
      capabilities: options.capabilities ?? CAPABILITIES,
      initializationOptions: { trusted: options.trusted ?? true, settings: client.settings },
      ...options.initialize,
    });
    client.capabilities = capabilities;
    await client.notify("initialized", {});
    return client;
  }

  private constructor(
    readonly folder: string,
    options: ClientOptions,
  ) {
    this.settings = options.settings ?? {};
    const args = options.server ?? [BUILT_CLI, "lsp", "--stdio"];
    this.server = spawn(process.execPath, args, { cwd: folder, env: productEnvironment(options) });
    this.server.stderr.setEncoding("utf8").on("data", (text: string) => (this.stderr += text));
    this.connection = lsp.createMessageConnection(this.server.stdout, this.server.stdin);
    this.server.on("close", () => {
      this.connection.dispose();
      this.events.emit("change");
    });
    this.connection.onNotification((method, params) => this.receive(method, params));
    this.connection.onRequest((method, params) => this.answer(method, params));
    this.connection.listen();
  }

  private get running(): boolean {
    return this.server.exitCode === null && this.server.signalCode === null;
  }

  private receive(method: string, params: unknown): void {
    this.received.push({ method, params });
    if (method === "textDocument/publishDiagnostics") {
      const published = params as lsp.PublishDiagnosticsParams;
      this.published.set(published.uri, published);
    }
    this.events.emit("change");
  }

  private async answer(method: string, params: unknown): Promise<unknown> {
    this.receive(method, params);
    if (method === "workspace/configuration") return (params as lsp.ConfigurationParams).items.map(() => this.settings);
    if (method !== "workspace/applyEdit") return null;
    await this.applyEdit((params as lsp.ApplyWorkspaceEditParams).edit);
    return { applied: true };
  }

  async request<Result = unknown>(method: string, params?: object): Promise<Result> {
    try {
      return await this.connection.sendRequest<Result>(method, ...(params ? [params] : []));
    } catch (error) {
      throw this.running ? error : new Error(`The server ended during ${method}:\n${this.stderr}`, { cause: error });
    }
  }

  notify(method: string, params?: object): Promise<void> {
    return this.connection.sendNotification(method, ...(params ? [params] : []));
  }

  /** A name that is a URI already stays as it is. */
  uri(name: string): string {
    return /^[a-z]+:/.test(name) ? name : pathToFileURL(path.resolve(this.folder, name)).href;
  }

  /** The text in the editor, or on disk if the file is not open. */
  text(name: string): string {
    return this.documents.get(this.uri(name))?.getText() ?? readFileSync(new URL(this.uri(name)), "utf8");
  }

  /** Request parameters for a place, given by an excerpt with a cursor mark: `at("a.v", "x ‸+ y")`. */
  at(name: string, excerpt: string, occurrence = 1): lsp.TextDocumentPositionParams {
    return { textDocument: { uri: this.uri(name) }, position: positionOf(this.text(name), excerpt, occurrence) };
  }

  open(name: string, text = this.text(name), languageId = "coq"): Promise<void> {
    const uri = this.uri(name);
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.published.delete(uri);
    return this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
  }

  close(name: string): Promise<void> {
    const uri = this.uri(name);
    this.documents.delete(uri);
    return this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /** Sends changes, each of which applies to the result of the one before. */
  change(name: string, ...contentChanges: lsp.TextDocumentContentChangeEvent[]): Promise<void> {
    const uri = this.uri(name);
    const document = this.documents.get(uri);
    if (!document) throw new Error(`${name} is not open.`);
    const version = document.version + 1;
    TextDocument.update(document, contentChanges, version);
    this.published.delete(uri);
    return this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  /** Replaces an excerpt, or inserts at its cursor mark, as an incremental change. */
  replace(name: string, excerpt: string, text: string, occurrence = 1): Promise<void> {
    return this.change(name, { range: rangeOf(this.text(name), excerpt, occurrence), text });
  }

  /** Applies an edit's text changes as an editor does, opening the files that it touches. */
  async applyEdit(edit: lsp.WorkspaceEdit): Promise<void> {
    const files = edit.documentChanges?.map((change) => {
      if (!("edits" in change)) throw new Error(`This client cannot ${change.kind} files.`);
      return [change.textDocument.uri, change.edits as lsp.TextEdit[]] as const;
    });
    for (const [uri, edits] of files ?? Object.entries(edit.changes ?? {})) {
      if (!this.documents.has(uri)) await this.open(uri);
      // From the end backwards, so that each range still holds.
      const changes = edits
        .toSorted(({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character)
        .map(({ range, newText }) => ({ range, text: newText }));
      await this.change(uri, ...changes.reverse());
    }
  }

  configure(settings: object): Promise<void> {
    this.settings = settings;
    this.published.clear();
    return this.notify("workspace/didChangeConfiguration", { settings: { notascope: settings } });
  }

  /** Waits for the diagnostics of a file's current version, and for those that satisfy `until` if it is given. */
  async diagnostics(name: string, until: (list: lsp.Diagnostic[]) => boolean = () => true): Promise<lsp.Diagnostic[]> {
    const uri = this.uri(name);
    for (;;) {
      const latest = this.published.get(uri);
      const version = this.documents.get(uri)?.version;
      const current = latest?.version === undefined || version === undefined || latest.version === version;
      if (latest && current && until(latest.diagnostics)) return latest.diagnostics;
      if (!this.running) throw new Error(`The server ended before it checked ${name}:\n${this.stderr}`);
      await once(this.events, "change");
    }
  }

  /** The hover's text, or undefined where there is no hover. */
  async hover(name: string, excerpt: string, occurrence = 1): Promise<string | undefined> {
    const hover = await this.request<lsp.Hover | null>("textDocument/hover", this.at(name, excerpt, occurrence));
    if (!hover) return undefined;
    return [hover.contents]
      .flat()
      .map((part) => (typeof part === "string" ? part : part.value))
      .join("\n");
  }

  async definition(name: string, excerpt: string, occurrence = 1): Promise<lsp.Location[]> {
    const place = this.at(name, excerpt, occurrence);
    return [(await this.request<lsp.Definition | null>("textDocument/definition", place)) ?? []].flat();
  }

  async codeActions(name: string, excerpt: string, diagnostics: lsp.Diagnostic[] = []): Promise<lsp.CodeAction[]> {
    const actions = await this.request<lsp.CodeAction[] | null>("textDocument/codeAction", {
      textDocument: { uri: this.uri(name) },
      range: rangeOf(this.text(name), excerpt),
      context: { diagnostics },
    });
    return actions ?? [];
  }

  /** Shuts the server down, and gives its exit code. */
  async stop(): Promise<number | null> {
    if (!this.running) return this.server.exitCode;
    const closed = once(this.server, "close");
    const lastResort = setTimeout(() => this.server.kill(), 20_000);
    await this.request("shutdown");
    await this.notify("exit");
    await closed;
    clearTimeout(lastResort);
    return this.server.exitCode;
  }
}
