import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  State,
  type BaseLanguageClient,
  type Command,
  type LanguageClientOptions,
  type WorkspaceEdit,
} from "vscode-languageclient";
import { runCommand } from "./consequences";
import { APPLY_EDIT, applyEdit, guardedCodeActions } from "./edits";
import { SharedReports, withoutCheckersSymbols } from "./goals/duplicates";
import { adaptHover, locateLinks } from "./hover";
import { linkedToItsPage } from "./manual";
import { COQ_DOCUMENTS, isCoq } from "./language";
import { affectsSettings, SECTION, settings } from "./settings";
import type { Requests } from "../../server/src/protocol/common";
import { checkerTries } from "./why";

export type CreateClient = (options: LanguageClientOptions) => BaseLanguageClient;

/** The language server. It starts with the first Coq document. */
export class Server {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when earlier answers may no longer hold: the server started, stopped or got new settings. */
  readonly onDidChange = this.changed.event;
  private readonly log = vscode.window.createOutputChannel("Notascope", { log: true });
  private readonly reports = new SharedReports();
  private client: BaseLanguageClient | undefined;
  /** The last start or restart, so that they never overlap. */
  private transition: Promise<void> | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly createClient: CreateClient,
  ) {
    context.subscriptions.push(
      this.changed,
      this.log,
      this.reports,
      vscode.commands.registerCommand("notascope.restart", () => this.restart()),
      vscode.commands.registerCommand("notascope.showLog", () => this.log.show()),
      vscode.commands.registerCommand(APPLY_EDIT, async (edit: WorkspaceEdit, next?: Command) =>
        applyEdit(await this.connection(), edit, next),
      ),
      vscode.workspace.onDidOpenTextDocument((document) => this.startFor(document)),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.transition && this.restart()),
      vscode.workspace.onDidChangeConfiguration((event) => affectsSettings(event) && this.sendSettings()),
    );
    vscode.workspace.textDocuments.forEach((document) => this.startFor(document));
  }

  /** The running client, once a start that is under way has ended. Throws when the server is down. */
  async connection(): Promise<BaseLanguageClient> {
    await (this.transition ?? this.restart());
    if (this.client?.state !== State.Running) throw new Error("The Notascope server is not running.");
    return this.client;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    const client = await this.connection();
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    this.reports.clear();
    // A server that has crashed or hangs cannot be shut down politely; the client then ends its process.
    await client?.dispose().catch((error: unknown) => this.log.warn(`Stopping the server: ${String(error)}`));
  }

  private startFor(document: vscode.TextDocument): void {
    if (this.transition === undefined && isCoq(document)) void this.restart();
  }

  private restart(): Promise<void> {
    const previous = this.transition;
    void vscode.commands.executeCommand("setContext", "notascope.started", true);
    this.transition = (async () => {
      await previous;
      await this.stop();
      this.client = this.newClient();
      this.client.onDidChangeState(() => this.changed.fire());
      await this.client.start().catch((error: unknown) => this.log.error(`Starting the server: ${String(error)}`));
    })();
    return this.transition;
  }

  private newClient(): BaseLanguageClient {
    const client: BaseLanguageClient = this.createClient({
      documentSelector: COQ_DOCUMENTS,
      outputChannel: this.log,
      initializationOptions: () => ({ trusted: vscode.workspace.isTrusted, settings: settings() }),
      middleware: {
        workspace: { configuration: ({ items }) => items.map(settings) },
        handleDiagnostics: (uri, diagnostics, next) => this.reports.set(uri, diagnostics.map(linkedToItsPage), next),
        provideDocumentSymbols: async (document, token, next) =>
          withoutCheckersSymbols((await next(document, token)) ?? [], document),
        provideHover: async (document, position, token, next) => {
          const hover = await next(document, position, token);
          return hover && adaptHover(hover, document, position);
        },
        provideCodeActions: (document, range, context, token) =>
          guardedCodeActions(client, document, range, context, token),
        executeCommand: (command, args, next) => runCommand(this, command, args, next),
      },
    });
    client.registerFeature(locateLinks);
    client.registerFeature(checkerTries(client));
    return client;
  }

  private async sendSettings(): Promise<void> {
    await this.transition;
    if (this.client?.state !== State.Running) return;
    await this.client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { [SECTION]: settings() },
    });
    this.changed.fire();
  }
}
