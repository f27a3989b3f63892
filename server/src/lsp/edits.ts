import type { CodeAction, Position, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { FileEdit, OfferedAction } from "../index";
import { BYTE_ORDER_MARK, type Session } from "./session";

/** Shows its argument to the user. It stands for a disabled action in a client that has none. */
export const SHOW_REASON = "notascope.showReason";

function textEdits({ texts }: Session, { file, edits }: FileEdit): TextEdit[] {
  // Nothing may come before a byte-order mark.
  const first = texts.get(file)?.getText().startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  const moved = ({ line, character }: Position): Position => ({
    line,
    character: Math.max(character, line ? 0 : first),
  });
  return edits.map(({ range, newText }) => ({ range: { start: moved(range.start), end: moved(range.end) }, newText }));
}

function canCreateFiles({ client }: Session): boolean {
  return client.workspace?.workspaceEdit?.resourceOperations?.includes("create") ?? false;
}

/** Edits to open documents are tied to their present versions. */
export function toWorkspaceEdit(session: Session, changes: readonly FileEdit[]): WorkspaceEdit {
  if (!session.client.workspace?.workspaceEdit?.documentChanges && !canCreateFiles(session))
    return { changes: Object.fromEntries(changes.map((each) => [session.uriOf(each.file), textEdits(session, each)])) };
  return {
    documentChanges: changes.flatMap((each) => {
      const [uri, version = null] = [session.uriOf(each.file), session.version(each.file)];
      return [
        ...(each.creates && version === null ? [{ kind: "create" as const, uri }] : []),
        { textDocument: { uri, version }, edits: textEdits(session, each) },
      ];
    }),
  };
}

export function toCodeAction(session: Session, action: OfferedAction): CodeAction {
  const { title, kind, preferred, changes } = action;
  const created = canCreateFiles(session)
    ? undefined
    : changes.find((each) => each.creates && !session.texts.has(each.file));
  const reason =
    action.unavailable ??
    (created && `This editor cannot create files: create an empty ${created.file.split(/[\\/]/).at(-1)} first.`);
  if (reason === undefined)
    return { title, kind, ...(preferred && { isPreferred: true }), edit: toWorkspaceEdit(session, changes) };
  if (session.client.textDocument?.codeAction?.disabledSupport) return { title, kind, disabled: { reason } };
  return { title: `${title} (unavailable)`, kind, command: { title, command: SHOW_REASON, arguments: [reason] } };
}
