import type { ClientCapabilities, ServerCapabilities } from "vscode-languageserver";
import type { Session } from "./session";

/** A family of requests: what it announces, and its handlers. */
export interface Handlers {
  readonly capabilities: ServerCapabilities | ((client: ClientCapabilities) => ServerCapabilities);
  /** The handlers of `workspace/executeCommand`, by name. The server announces them. */
  readonly commands?: Readonly<Record<string, (session: Session, args: readonly unknown[]) => unknown>>;
  /** Called during `initialize`, once the client's capabilities and the settings are known. */
  register(session: Session): void;
}
