// The requests beyond standard LSP, which docs/protocol.md describes. The client imports these types too.
import type { Location as ProtocolLocation, Position } from "vscode-languageserver";
import type { Location, Status } from "../index";

export type { Status };

/** An answer of the service, with a URI in each location. */
export type WithUris<T> = T extends Location
  ? ProtocolLocation
  : T extends object
    ? { readonly [Field in keyof T]: WithUris<T[Field]> }
    : T;

export interface PositionParams {
  /** With a `version`, a request that gives edits or ids fails unless the document still has it. */
  readonly textDocument: { readonly uri: string; readonly version?: number | null };
  readonly position: Position;
}

/** Each request by its method, with its `params` and its `result`. The file of each area adds its own. */
export interface Requests {
  "notascope/status": {
    params: { readonly textDocument?: { readonly uri: string } } | undefined;
    result: Status;
  };
}
