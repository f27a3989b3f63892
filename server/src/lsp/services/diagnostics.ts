import {
  DiagnosticSeverity,
  DiagnosticTag,
  LSPErrorCodes,
  ResponseError,
  type Diagnostic,
} from "vscode-languageserver";
import { patiently, type Position, type Report } from "../../index";
import { describeFault } from "../connection";
import type { Handlers } from "../handlers";
import type { Session } from "../session";

/** A pause in typing, and time for the first requests on a file that has just been opened. */
const DELAY_MS = 200;
/** After this long, a half-typed word is no longer being typed. */
const WORD_DELAY_MS = 3000;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

export function toDiagnostic(session: Session, { code, severity, range, message, related }: Report): Diagnostic {
  const relatedInformation = related.map((link) => session.withUris(link));
  return {
    range,
    severity: SEVERITIES[severity],
    code,
    codeDescription: { href: `${session.uris.uriOf(session.service.manualOfCodes())}#${code}` },
    source: "notascope",
    message,
    ...(related.length > 0 && { relatedInformation }),
    ...(code === "deprecated-notation" && { tags: [DiagnosticTag.Deprecated] }),
  };
}

/** Checks the documents that have changed, one at a time and the latest first, whenever the user pauses. */
class Publisher {
  private readonly pending = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private wordTimer: ReturnType<typeof setTimeout> | undefined;
  /** The document that was last changed, and the cursor if that change was one key. */
  private last: { uri?: string; cursor?: Position } = {};
  private isRunning = false;

  constructor(private readonly session: Session) {}

  changed(uris: readonly string[], cursor?: Position): void {
    this.last = { uri: uris[0], cursor };
    for (const uri of uris.toReversed()) {
      this.pending.delete(uri);
      this.pending.add(uri);
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (!this.isRunning) void this.run();
    }, DELAY_MS);
  }

  closed(uri: string): void {
    this.pending.delete(uri);
    void this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    for (let uri = [...this.pending].at(-1); uri !== undefined && !this.timer; uri = [...this.pending].at(-1)) {
      this.pending.delete(uri);
      try {
        await this.publish(uri);
      } catch (error) {
        // A change to any document ends all work under way. What was found until then is kept.
        if (!(error instanceof ResponseError))
          this.session.connection.console.error(`Checking ${uri} failed: ${describeFault(error)}`);
        else if (error.code === LSPErrorCodes.ContentModified) this.pending.add(uri);
      }
    }
    this.isRunning = false;
  }

  private async publish(uri: string): Promise<void> {
    const { session } = this;
    const { service, scheduler } = session;
    const version = session.version(uri);
    if (version === undefined) return;
    const cursor = this.last.uri === uri ? this.last.cursor : undefined;
    const reports = await scheduler.run(
      patiently(() => service.reportsInEditor(uri, cursor)),
      { title: "Checking notations" },
    );
    if (session.version(uri) !== version) return;
    if (cursor) {
      clearTimeout(this.wordTimer);
      this.wordTimer = setTimeout(() => this.last.cursor === cursor && this.changed([uri]), WORD_DELAY_MS);
    }
    const diagnostics = reports.map((report) => toDiagnostic(session, report));
    await session.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

export const diagnosticHandlers: Handlers = {
  capabilities: {},
  register(session) {
    const publisher = new Publisher(session);
    session.onDidChange(({ changed, closed, cursor }) => {
      for (const uri of closed) publisher.closed(uri);
      publisher.changed(changed, cursor);
    });
  },
};
