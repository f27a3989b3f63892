import {
  MessageType,
  ResponseError,
  ShowMessageNotification,
  ShowMessageRequest,
  type Position,
  type ShowMessageRequestParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { FileEdit } from "../index";
import type { PositionParams } from "../protocol/common";
import { describeFault } from "./connection";
import { BYTE_ORDER_MARK, type Session } from "./session";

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

/**
 * Edits to open documents are tied to their present versions. An editor that cannot be told to create a file, such as
 * Emacs, opens an empty one to edit it.
 */
export function toWorkspaceEdit(session: Session, changes: readonly FileEdit[]): WorkspaceEdit {
  if (!session.client.workspace?.workspaceEdit?.documentChanges && !canCreateFiles(session))
    return { changes: Object.fromEntries(changes.map((each) => [session.uriOf(each.file), textEdits(session, each)])) };
  return {
    documentChanges: changes.flatMap((each) => {
      const [uri, version = null] = [session.uriOf(each.file), session.version(each.file)];
      return [
        ...(each.creates && version === null && canCreateFiles(session) ? [{ kind: "create" as const, uri }] : []),
        { textDocument: { uri, version }, edits: textEdits(session, each) },
      ];
    }),
  };
}

/** Has the editor apply an edit that was offered for one version of a document, and tells whether it did. */
export async function applyEdit(
  session: Session,
  { uri, version }: PositionParams["textDocument"],
  label: string,
  edit: WorkspaceEdit,
): Promise<boolean> {
  if (session.version(uri) === version) return (await session.connection.workspace.applyEdit({ label, edit })).applied;
  await tell(session, STALE);
  return false;
}

export const STALE = "The document has changed since: ask for the action again.";

export function tell({ connection }: Session, message: string): Promise<void> {
  return connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
}

/** The index of the title that the user picks, or -1. An editor that cannot ask, such as Helix, shows `otherwise`. */
export async function ask(
  session: Session,
  message: string,
  titles: readonly string[],
  otherwise = message,
): Promise<number> {
  const params: ShowMessageRequestParams = {
    type: MessageType.Info,
    message,
    actions: titles.map((title) => ({ title })),
  };
  try {
    const answer = await session.connection.sendRequest(ShowMessageRequest.type, params);
    return answer ? titles.indexOf(answer.title) : -1;
  } catch (error) {
    if (!(error instanceof ResponseError)) throw error;
    await tell(session, otherwise);
    return -1;
  }
}

/** A command must not wait for the user, who may leave a question unanswered for ever. */
export function inBackground({ connection }: Session, exchange: Promise<unknown>): void {
  exchange.catch((error: unknown) => connection.console.error(describeFault(error)));
}
