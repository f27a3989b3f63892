import { basename } from "node:path";
import type { ClientCapabilities, CodeAction, TextEdit, WorkspaceEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Action, Edit } from "../features/action";

/** Shows its argument to the user. It stands for a disabled action in a client that has none. */
export const SHOW_REASON = "notascope.showReason";
export const BYTE_ORDER_MARK = "\uFEFF";

/** Edits to one file. */
export interface FileEdits {
  readonly uri: string;
  /** Null for a file that is not open. */
  readonly version: number | null;
  /** Undefined for a file that is to be created. */
  readonly lines: TextDocument | undefined;
  readonly edits: readonly Edit[];
}

export function linesOf(text: string): TextDocument {
  return TextDocument.create("", "coq", 0, text);
}

function textEdits({ lines = linesOf(""), edits }: FileEdits): TextEdit[] {
  // Nothing may come before a byte-order mark.
  const first = lines.getText().startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  return edits.map(({ start, end, text }) => ({
    range: { start: lines.positionAt(Math.max(first, start)), end: lines.positionAt(Math.max(first, end)) },
    newText: text,
  }));
}

function canCreateFiles({ workspace }: ClientCapabilities): boolean {
  return workspace?.workspaceEdit?.resourceOperations?.includes("create") ?? false;
}

export function toWorkspaceEdit(client: ClientCapabilities, files: readonly FileEdits[]): WorkspaceEdit {
  const changed = files.filter(({ edits }) => edits.length > 0);
  if (!client.workspace?.workspaceEdit?.documentChanges && !canCreateFiles(client))
    return { changes: Object.fromEntries(changed.map((file) => [file.uri, textEdits(file)])) };
  return {
    documentChanges: changed.flatMap((file) => [
      ...(file.lines ? [] : [{ kind: "create" as const, uri: file.uri }]),
      { textDocument: { uri: file.uri, version: file.version }, edits: textEdits(file) },
    ]),
  };
}

export function toCodeAction(client: ClientCapabilities, action: Action, files: readonly FileEdits[]): CodeAction {
  const { title, kind, preferred, otherFile } = action;
  const cannotCreate = otherFile && files.some(({ lines }) => !lines) && !canCreateFiles(client);
  const reason =
    action.unavailable ??
    (cannotCreate ? `This editor cannot create files: create an empty ${basename(otherFile.path)} first.` : undefined);
  if (reason === undefined)
    return { title, kind, ...(preferred && { isPreferred: true }), edit: toWorkspaceEdit(client, files) };
  if (client.textDocument?.codeAction?.disabledSupport) return { title, kind, disabled: { reason } };
  return { title: `${title} (unavailable)`, kind, command: { title, command: SHOW_REASON, arguments: [reason] } };
}
