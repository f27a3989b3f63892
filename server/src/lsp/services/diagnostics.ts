import {
  DiagnosticSeverity,
  DiagnosticTag,
  LSPErrorCodes,
  ResponseError,
  type Diagnostic,
} from "vscode-languageserver";
import type { Report } from "../../index";
import { describeFault } from "../connection";
import type { Handlers } from "../handlers";
import type { Session } from "../session";

/** A pause in typing, and time for the first requests on a file that has just been opened. */
const DELAY_MS = 200;

export function toDiagnostic(session: Session, { code, severity, range, message, related }: Report): Diagnostic {
  const relatedInformation = related.map((link) => session.withUris(link));
  return {
    range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "notascope",
    message,
    ...(related.length > 0 && { relatedInformation }),
    ...(code === "deprecated-notation" && { tags: [DiagnosticTag.Deprecated] }),
  };
}

/** Checks the documents that have changed, one at a time and the latest first, whenever the user pauses. */
class Publisher {
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private isRunning = false;

  constructor(private readonly session: Session) {}

  changed(uris: readonly string[]): void {
    for (const uri of uris.toReversed()) {
      this.pending.delete(uri);
      this.pending.add(uri);
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (!this.isRunning) void this.run();
    }, DELAY_MS).unref();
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
    const reports = await scheduler.run(service.reports(uri), { title: "Checking notations" });
    if (session.version(uri) !== version) return;
    const diagnostics = reports.map((report) => toDiagnostic(session, report));
    await session.connection.sendDiagnostics({ uri, version, diagnostics });
    // An edit may end it, and the next check then takes it up again. The connection logs any fault.
    if (session.version(uri) === version) void scheduler.run(service.prepareToggles(uri));
  }
}

export const diagnosticHandlers: Handlers = {
  capabilities: {},
  register(session) {
    const publisher = new Publisher(session);
    session.onDidChange(({ changed, closed }) => {
      for (const uri of closed) publisher.closed(uri);
      publisher.changed(changed);
    });
  },
};
