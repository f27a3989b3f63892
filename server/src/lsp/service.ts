import type { ServerCapabilities } from "vscode-languageserver/node";
import type { Session } from "./session";

/** A family of requests: what it announces, and its handlers. */
export interface Service {
  readonly capabilities: ServerCapabilities;
  register(session: Session): void;
}
