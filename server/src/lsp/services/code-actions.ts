import {
  MessageType,
  ShowMessageNotification,
  type CodeAction,
  type CodeActionParams,
} from "vscode-languageserver/node";
import type { Action } from "../../features/action";
import { cursorAt, type Cursor } from "../../features/cursor";
import { chooseScopeActions } from "../../features/diagnostics/choose-scope";
import { unfoldActions } from "../../features/unfold/unfold-action";
import { describeFault } from "../connection";
import { SHOW_REASON } from "../edits";
import type { Service } from "../service";
import type { Session } from "../session";
import { startBudget } from "./action-budget";
import { fixCodeActions } from "./fix-actions";
import { toggleCodeActions } from "./toggle-actions";

type Provider = (session: Session, params: CodeActionParams, isLate: () => boolean) => CodeAction[];

function atCursor(actionsAt: (cursor: Cursor) => Action[]): Provider {
  return (session, { textDocument, range }) => {
    const at = session.at({ textDocument, position: range.start });
    const cursor = at && cursorAt(at.document, at.offset);
    return cursor ? actionsAt(cursor).map((action) => session.codeAction(textDocument.uri, action)) : [];
  };
}

const KINDS: readonly Action["kind"][] = ["quickfix", "refactor.rewrite", "refactor.inline"];

/** The menu of toggles has the "Enable" that cures a disabled use too. The fix stays, since it names its diagnostic. */
function withoutRepeatedFixes(actions: readonly CodeAction[]): CodeAction[] {
  const fixes = new Set(
    actions.flatMap(({ diagnostics, edit }) => (diagnostics && edit ? [JSON.stringify(edit)] : [])),
  );
  return actions.filter(({ diagnostics, edit }) => diagnostics ?? !fixes.has(JSON.stringify(edit)));
}

function codeActions(session: Session, params: CodeActionParams): CodeAction[] {
  const { only } = params.context;
  const isWanted = (kind = ""): boolean =>
    !only?.length || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
  if (!KINDS.some(isWanted)) return [];
  const isLate = startBudget(params.context);
  const from = (provider: Provider): CodeAction[] => {
    try {
      return provider(session, params, isLate).filter(({ kind }) => isWanted(kind));
    } catch (error) {
      // The other families of actions are still of use.
      session.connection.console.error(`textDocument/codeAction failed in part: ${describeFault(error)}`);
      return [];
    }
  };
  const fixes = from(fixCodeActions);
  const rewrites = [...from(atCursor(chooseScopeActions)), ...from(atCursor(unfoldActions))];
  // The toggles count their consequences in the time that the others leave.
  return withoutRepeatedFixes([...fixes, ...from(toggleCodeActions), ...rewrites]);
}

export const codeActionService: Service = {
  capabilities: { codeActionProvider: { codeActionKinds: [...KINDS] } },
  commands: {
    [SHOW_REASON]: ({ connection }, [reason]) =>
      connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message: String(reason) }),
  },
  register: (session) => session.connection.onCodeAction((params) => codeActions(session, params)),
};
