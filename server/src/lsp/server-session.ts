import { join } from "node:path";
import {
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type CodeAction,
  type Connection,
  type InitializeParams,
  type Location,
  type TextDocumentContentChangeEvent,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Action, Edit, FileChange } from "../features/action";
import type { Work } from "../features/work";
import type { Place } from "../syntax/source";
import type { Document } from "../workspace/document";
import { offsetAt, rangeOf } from "../workspace/positions";
import { stepsBelow } from "../workspace/project/paths";
import { canonicalPath, pathOfUri, uriOfPath, type ProjectOptions } from "../workspace/project/projects";
import { Workspace } from "../workspace/workspace";
import { describeFault } from "./connection";
import { BYTE_ORDER_MARK, linesOf, toCodeAction, toWorkspaceEdit, type FileEdits } from "./edits";
import { Scheduler } from "./scheduler";
import type { Session, Settings, WorkOptions } from "./session";
import { field, projectOptions, readSettings } from "./settings";

type Listener = Parameters<Session["onDidChange"]>[0];

/** Coq skips a byte-order mark. A blank in its place keeps the columns that the editor counts. */
function textOf(lines: TextDocument): string {
  const text = lines.getText();
  return text.startsWith(BYTE_ORDER_MARK) ? ` ${text.slice(1)}` : text;
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : undefined);
  return uris?.flatMap((uri) => pathOfUri(uri) ?? []) ?? (rootPath ? [rootPath] : []);
}

/** The editor's documents, folders and settings, and the workspace that follows them. */
export class ServerSession implements Session {
  readonly client: ClientCapabilities;
  readonly scheduler: Scheduler;
  roots: readonly string[];
  settings: Settings;
  workspace: Workspace;
  private readonly trusted: boolean;
  private readonly texts = new Map<string, TextDocument>();
  private readonly listeners: Listener[] = [];
  private settingProblems: readonly string[] = [];

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
    private readonly commandLine: ProjectOptions,
  ) {
    this.client = params.capabilities ?? {};
    this.scheduler = new Scheduler(() => connection.window.createWorkDoneProgress());
    this.roots = rootsOf(params);
    this.trusted = field(params.initializationOptions, "trusted") !== false;
    this.settings = this.checkedSettings(field(params.initializationOptions, "settings"));
    this.workspace = new Workspace(this.options);
  }

  private get options(): ProjectOptions {
    return projectOptions(this.settings, { ...this.commandLine, roots: this.roots, trusted: this.trusted });
  }

  document(uri: string): Document | undefined {
    return this.workspace.get(uri);
  }

  version(uri: string): number | undefined {
    return this.texts.get(uri)?.version;
  }

  at({ textDocument: { uri }, position }: TextDocumentPositionParams): ReturnType<Session["at"]> {
    const document = this.document(uri);
    return document && { document, offset: offsetAt(document.source, position) };
  }

  locationOf(place: Place): Location {
    const { source } = place.sentence;
    const open = [...this.texts.keys()].find((uri) => this.document(uri)?.source === source);
    return { uri: open ?? this.uriOf(source.path ?? ""), range: rangeOf(place) };
  }

  /** A file's URI as the editor knows it, which may lead through a symbolic link. */
  private uriOf(path: string): string {
    for (const uri of this.texts.keys()) if (this.document(uri)?.path === path) return uri;
    for (const root of this.roots) {
      const steps = stepsBelow(canonicalPath(root), path);
      if (steps) return uriOfPath(join(root, ...steps));
    }
    return uriOfPath(path);
  }

  workspaceEdit(uri: string, edits: readonly Edit[]): WorkspaceEdit {
    return toWorkspaceEdit(this.client, [this.editsTo(uri, edits)]);
  }

  codeAction(uri: string, action: Action): CodeAction {
    const others = action.otherFile ? [this.editsToFile(action.otherFile)] : [];
    return toCodeAction(this.client, action, [...others, this.editsTo(uri, action.edits)]);
  }

  private editsTo(uri: string, edits: readonly Edit[]): FileEdits {
    const lines = this.texts.get(uri);
    if (!lines) throw new Error(`${uri} is not open.`);
    return { uri, version: lines.version, lines, edits };
  }

  private editsToFile({ path, text, edits }: FileChange): FileEdits {
    const uri = this.uriOf(canonicalPath(path));
    if (this.texts.has(uri)) return this.editsTo(uri, edits);
    return { uri, version: null, lines: text === undefined ? undefined : linesOf(text), edits };
  }

  run<T>(work: Work<T>, options?: WorkOptions): Promise<T> {
    return this.scheduler.run(work, options);
  }

  onDidChange(listener: Listener): void {
    this.listeners.push(listener);
  }

  open(uri: string, version: number, text: string): void {
    const lines = TextDocument.create(uri, "coq", version, text);
    this.texts.set(uri, lines);
    const users = this.workspace.open(uri, pathOfUri(uri), textOf(lines));
    if (users.length > 0) this.scheduler.abandonWork();
    this.announce([uri, ...users]);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const lines = this.texts.get(uri);
    if (!lines) return;
    TextDocument.update(lines, changes, version);
    this.outdated([uri, ...this.workspace.change(uri, textOf(lines))]);
  }

  close(uri: string): void {
    if (!this.texts.delete(uri)) return;
    const users = this.workspace.close(uri);
    if (users.length > 0) this.scheduler.abandonWork();
    this.announce(users, [uri]);
  }

  /** The answers for these open documents may have changed. */
  outdated(uris: readonly string[]): void {
    if (uris.length === 0) return;
    this.scheduler.abandonWork();
    this.announce([...new Set(uris)]);
  }

  configure(section: unknown): void {
    const settings = this.checkedSettings(section);
    if (JSON.stringify(settings) !== JSON.stringify(this.settings)) this.reconfigure(settings, this.roots);
  }

  reconfigure(settings: Settings, roots: readonly string[]): void {
    const before = JSON.stringify(this.options);
    this.settings = settings;
    this.roots = roots;
    if (JSON.stringify(this.options) !== before) {
      this.workspace = new Workspace(this.options);
      for (const [uri, lines] of this.texts) this.workspace.open(uri, pathOfUri(uri), textOf(lines));
    }
    this.outdated([...this.texts.keys()]);
  }

  private checkedSettings(section: unknown): Settings {
    const { settings, problems } = readSettings(section);
    for (const message of problems.filter((problem) => !this.settingProblems.includes(problem)))
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    this.settingProblems = problems;
    return settings;
  }

  private announce(changed: readonly string[], closed: readonly string[] = []): void {
    for (const listener of this.listeners) {
      try {
        listener({ changed, closed });
      } catch (error) {
        this.connection.console.error(describeFault(error));
      }
    }
  }
}
