import { LSPErrorCodes, ResponseError } from "vscode-languageclient";
import { STALE } from "./edits";
import { messageOf, warn } from "./text";

export function isOutdated(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
}

/** Tells the user why something that they asked for was not done. */
export function reportFailure(error: unknown): void {
  if (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled) return;
  warn(isOutdated(error) ? STALE : messageOf(error));
}
