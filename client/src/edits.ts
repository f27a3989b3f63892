// vscode-languageclient checks an edit's versions only when the server asks to apply it. It drops them from a code
// action, and a menu can stay open while its file changes. So every edit is applied here, where they are checked.
import * as vscode from "vscode";
import {
  CodeAction,
  CodeActionRequest,
  TextDocumentEdit,
  TextEdit,
  type Command,
  type BaseLanguageClient,
  type WorkspaceEdit,
} from "vscode-languageclient";
import { editorOf, toRange, type Anchor } from "./places";
import { warn } from "./text";

export const APPLY_EDIT = "notascope.applyEdit";
export const STALE = "The file has changed in the meantime, so nothing was edited. Try again.";

function documentEdits(edit: WorkspaceEdit): TextDocumentEdit[] {
  return (edit.documentChanges ?? []).filter((change) => TextDocumentEdit.is(change));
}

function isFor(document: vscode.TextDocument, { textDocument }: TextDocumentEdit): boolean {
  return document.uri.toString() === vscode.Uri.parse(textDocument.uri).toString();
}

function isCurrent(change: TextDocumentEdit): boolean {
  const document = vscode.workspace.textDocuments.find((each) => isFor(each, change));
  const { version } = change.textDocument;
  // With no version, the server read the file from the disk.
  return version === null ? !document?.isDirty : document?.version === version;
}

export async function execute({ command, arguments: args = [] }: Command): Promise<void> {
  await vscode.commands.executeCommand(command, ...(args as unknown[]));
}

/** Applies an edit unless one of its files has changed since, runs what follows it, and tells whether it did. */
export async function applyEdit(
  client: BaseLanguageClient,
  edit: WorkspaceEdit,
  next?: Command | null,
): Promise<boolean> {
  const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
  // Nothing is awaited between the check and the call, from which on VS Code watches the versions itself.
  const applied = documentEdits(edit).every(isCurrent) && (await vscode.workspace.applyEdit(converted));
  if (!applied) warn(STALE);
  else if (next) await execute(next);
  return applied;
}

/** The anchor's offset after an edit, moved past a command that is inserted below it. */
function offsetAfter({ document, position }: Anchor, edit: WorkspaceEdit): number {
  const changes = documentEdits(edit)
    .filter((change) => isFor(document, change))
    .flatMap(({ edits }) => edits.filter((each) => TextEdit.is(each)))
    .map(({ range, newText }) => {
      const { start, end } = toRange(range);
      return { start: document.offsetAt(start), end: document.offsetAt(end), length: newText.length };
    });
  const insertions = changes.filter(({ start, end }) => start === end).map(({ start }) => start);
  const offset = Math.max(document.offsetAt(position), ...insertions);
  return changes
    .filter(({ start }) => start <= offset)
    .reduce((moved, { start, end, length }) => moved + length - (Math.min(end, offset) - start), offset);
}

/** Applies an edit that was asked for at an anchor, and leaves the cursor where it has taken effect. */
export async function applyAt(client: BaseLanguageClient, anchor: Anchor, edit: WorkspaceEdit): Promise<boolean> {
  const { document } = anchor;
  const offset = offsetAfter(anchor, edit);
  if (!(await applyEdit(client, edit))) return false;
  const editor = editorOf(document) ?? (await vscode.window.showTextDocument(document, { preserveFocus: true }));
  const position = document.positionAt(offset);
  editor.selection = new vscode.Selection(position, position);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  return true;
}

function guarded({ edit, ...action }: CodeAction): CodeAction {
  const { title, command } = action;
  return edit ? { ...action, command: { title, command: APPLY_EDIT, arguments: [edit, command] } } : action;
}

/** The server's code actions, each with its edit behind a command that checks it. */
export async function guardedCodeActions(
  client: BaseLanguageClient,
  document: vscode.TextDocument,
  range: vscode.Range,
  context: vscode.CodeActionContext,
  token: vscode.CancellationToken,
): Promise<(vscode.CodeAction | vscode.Command)[] | null> {
  const convert = client.code2ProtocolConverter;
  const params = {
    textDocument: convert.asTextDocumentIdentifier(document),
    range: convert.asRange(range),
    context: convert.asCodeActionContextSync(context),
  };
  try {
    const actions = (await client.sendRequest(CodeActionRequest.type, params, token)) ?? [];
    return await client.protocol2CodeConverter.asCodeActionResult(
      actions.map((action) => (CodeAction.is(action) ? guarded(action) : action)),
      token,
    );
  } catch (error) {
    return client.handleFailedRequest(CodeActionRequest.type, token, error, null);
  }
}
