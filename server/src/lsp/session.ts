import {
  ErrorCodes,
  MessageType,
  Position,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type GenericRequestHandler,
  type InitializeParams,
  type TextDocumentContentChangeEvent,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createService,
  difference,
  type At,
  type Host,
  type Judge,
  type Service,
  type ServiceOptions,
  type Work,
} from "../index";
import type { PositionParams, Requests, WithUris } from "../protocol/common";
import { describeFault } from "./connection";
import { Scheduler, type WorkOptions } from "./scheduler";
import { field, readSettings, serviceOptions, type Settings } from "./settings";
import type { Uris } from "./uris";

/** What differs between a process and a web worker. */
export interface Surroundings {
  readonly host: Host;
  readonly uris: Uris;
  /** The settings override these. */
  readonly options: ServiceOptions;
  /** Resolves once the messages that have come have had a turn. */
  readonly nextTurn: () => Promise<void>;
  onInput(listener: () => void): void;
  /** Makes a judge of Coq's toplevel, where programs can be run. */
  readonly startCoq?: (toplevel: ReturnType<Service["toplevel"]>) => Judge & { close(): void };
  /** For a host that holds copies of files: these have changed. */
  readonly refetch?: (paths: readonly string[]) => Promise<void>;
}

/** Hears of the open documents whose answers may have changed, of those that were closed, and of where a key was typed. */
type Listener = (change: { changed: readonly string[]; closed: readonly string[]; cursor?: Position }) => void;

export const BYTE_ORDER_MARK = "\uFEFF";

/** Coq skips a byte-order mark. A blank in its place keeps the columns that the editor counts. */
function textOf(lines: TextDocument): string {
  const text = lines.getText();
  return text.startsWith(BYTE_ORDER_MARK) ? ` ${text.slice(1)}` : text;
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams, uris: Uris): string[] {
  const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : undefined);
  return folders?.flatMap((uri) => uris.pathOf(uri) ?? []) ?? (rootPath ? [rootPath] : []);
}

/** The editor's documents, folders and settings, and the service that follows them. It knows a document by its URI. */
export class Session {
  readonly client: ClientCapabilities;
  readonly scheduler: Scheduler;
  readonly service: Service;
  readonly texts = new Map<string, TextDocument>();
  /** The workspace's folders, as paths. */
  roots: readonly string[];
  settings: Settings;
  readonly uris: Uris;
  private readonly baseOptions: ServiceOptions;
  readonly trusted: boolean;
  readonly startCoq: Surroundings["startCoq"];
  private readonly listeners: Listener[] = [];
  private settingProblems: readonly string[] = [];

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
    { host, uris, options, nextTurn, startCoq }: Surroundings,
  ) {
    this.uris = uris;
    this.startCoq = startCoq;
    this.baseOptions = options;
    this.client = params.capabilities ?? {};
    this.scheduler = new Scheduler(() => connection.window.createWorkDoneProgress(), nextTurn);
    this.roots = rootsOf(params, uris);
    this.trusted = field(params.initializationOptions, "trusted") !== false;
    this.settings = this.checkedSettings(field(params.initializationOptions, "settings"));
    this.service = createService(host, this.options);
  }

  private get options(): ServiceOptions {
    return serviceOptions(this.settings, { ...this.baseOptions, roots: this.roots, trusted: this.trusted });
  }

  version(uri: string): number | undefined {
    return this.texts.get(uri)?.version;
  }

  onRequest<Method extends keyof Requests>(
    method: Method,
    handler: (
      params: Requests[Method]["params"],
      token: CancellationToken,
    ) => Requests[Method]["result"] | Promise<Requests[Method]["result"]>,
  ): void {
    this.connection.onRequest(method, handler as GenericRequestHandler<unknown, unknown>);
  }

  /** Asks about a document, and again if a change elsewhere ends the work. Undefined if the document is not open. */
  async ask<T>(uri: string, question: () => Work<T>, options?: WorkOptions): Promise<T | undefined> {
    const version = this.version(uri);
    if (version === undefined) return undefined;
    return this.scheduler.runWhile(() => this.version(uri) === version, question, options);
  }

  askAt<T>(params: PositionParams, question: (at: At) => Work<T>, options?: WorkOptions): Promise<T | undefined> {
    const [file, position] = [field(field(params, "textDocument"), "uri"), field(params, "position")];
    if (typeof file !== "string" || !Position.is(position))
      throw new ResponseError(ErrorCodes.InvalidParams, "The request needs a textDocument and a position.");
    return this.ask(file, () => question({ file, position }), { title: "Reading libraries", ...options });
  }

  uriOf(file: string): string {
    return this.texts.has(file) ? file : this.uris.uriOf(file);
  }

  withUris<T>(answer: T): WithUris<T> {
    const converted = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(converted);
      if (typeof value !== "object" || value === null) return value;
      if ("file" in value && "range" in value) return { uri: this.uriOf(value.file as string), range: value.range };
      return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, converted(each)]));
    };
    return converted(answer) as WithUris<T>;
  }

  onDidChange(listener: Listener): void {
    this.listeners.push(listener);
  }

  open(uri: string, version: number, text: string): void {
    const lines = TextDocument.create(uri, "coq", version, text);
    this.texts.set(uri, lines);
    const users = this.service.open(uri, textOf(lines), this.uris.pathOf(uri) ?? null);
    if (users.length > 0) this.scheduler.abandonWork();
    this.announce([uri, ...users]);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const lines = this.texts.get(uri);
    if (!lines) return;
    const old = lines.getText();
    TextDocument.update(lines, changes, version);
    const isKey = lines.getText().length === old.length + 1;
    const cursor = isKey ? lines.positionAt(difference(old, lines.getText()).newEnd) : undefined;
    const only = this.service.isRequired(uri) ? undefined : uri;
    const users = this.service.change(uri, textOf(lines));
    this.scheduler.abandonWork(only);
    this.announce([...new Set([uri, ...users])], [], cursor);
  }

  close(uri: string): void {
    if (!this.texts.delete(uri)) return;
    const users = this.service.close(uri);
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
    this.settings = settings;
    this.roots = roots;
    this.outdated(this.service.configure(this.options));
  }

  private checkedSettings(section: unknown): Settings {
    const { settings, problems } = readSettings(section);
    for (const message of problems.filter((problem) => !this.settingProblems.includes(problem)))
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    this.settingProblems = problems;
    return settings;
  }

  private announce(changed: readonly string[], closed: readonly string[] = [], cursor?: Position): void {
    for (const listener of this.listeners) {
      try {
        listener({ changed, closed, cursor });
      } catch (error) {
        this.connection.console.error(describeFault(error));
      }
    }
  }
}
