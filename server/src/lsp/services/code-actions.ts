import {
  CancellationTokenSource,
  CodeActionTriggerKind,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CodeAction,
  type CodeActionParams,
} from "vscode-languageserver";
import type { At, OfferedAction, Work } from "../../index";
import type { ToggleReference } from "../../protocol/toggles";
import { describeFault } from "../connection";
import { SHOW_REASON, toCodeAction } from "../edits";
import type { Handlers } from "../handlers";
import type { Session } from "../session";
import { toDiagnostic } from "./diagnostics";
import { LIST_CONSEQUENCES } from "./toggles";

const KINDS: readonly OfferedAction["kind"][] = ["quickfix", "refactor.rewrite", "refactor.inline"];
const COUNTING_MS = { askedByUser: 45, atCursorMove: 35 };

const unfinished = new WeakMap<Session, CancellationTokenSource>();

/** Counts on in the background, for the next request to find. That request, or an edit, ends it. */
function countLater(session: Session, at: At): void {
  const source = new CancellationTokenSource();
  unfinished.set(session, source);
  setTimeout(() => void session.scheduler.run(session.service.toggles(at), { token: source.token }));
}

function* toggleActions(session: Session, at: At, { context }: CodeActionParams): Work<CodeAction[]> {
  unfinished.get(session)?.cancel();
  const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
  const toggles = yield* session.service.toggles(at, isAutomatic ? COUNTING_MS.atCursorMove : COUNTING_MS.askedByUser);
  if (toggles.some(({ isCounted }) => !isCounted)) countLater(session, at);
  const textDocument = { uri: at.file, version: session.version(at.file) };
  const dataOf = (toggle: string): ToggleReference => ({ textDocument, position: at.position, toggle });
  const actions = toggles.map((each) => ({ ...toCodeAction(session, each), data: dataOf(each.id) }));
  const choices = toggles
    .filter(({ mayChangeUses }) => mayChangeUses)
    .map(({ id, title }) => ({ ...dataOf(id), title }));
  if (choices.length === 0) return actions;
  const title = "List the uses that would change…";
  return [...actions, { title, kind: "quickfix", command: { title, command: LIST_CONSEQUENCES, arguments: choices } }];
}

function* fixActions(session: Session, { file }: At, { range }: CodeActionParams): Work<CodeAction[]> {
  return (yield* session.service.fixes(file, range)).map((fix) => ({
    ...toCodeAction(session, { ...fix, kind: "quickfix" }),
    diagnostics: fix.reports.map((report) => toDiagnostic(session, report)),
  }));
}

function* rewriteActions(session: Session, at: At): Work<CodeAction[]> {
  return (yield* session.service.rewrites(at)).map((action) => toCodeAction(session, action));
}

/** The menu of toggles has the "Enable" that cures a disabled use too. The fix stays, since it names its diagnostic. */
function withoutRepeatedFixes(actions: readonly CodeAction[]): CodeAction[] {
  const fixes = new Set(
    actions.flatMap(({ diagnostics, edit }) => (diagnostics && edit ? [JSON.stringify(edit)] : [])),
  );
  return actions.filter(({ diagnostics, edit }) => diagnostics ?? !fixes.has(JSON.stringify(edit)));
}

function* codeActions(session: Session, at: At, params: CodeActionParams): Work<CodeAction[]> {
  const { only } = params.context;
  const isWanted = (kind = ""): boolean =>
    !only?.length || only.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
  const actions: CodeAction[] = [];
  for (const family of KINDS.some(isWanted) ? [fixActions, toggleActions, rewriteActions] : []) {
    try {
      actions.push(...(yield* family(session, at, params)));
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      // The other families of actions are still of use.
      session.connection.console.error(`textDocument/codeAction failed in part: ${describeFault(error)}`);
    }
  }
  return withoutRepeatedFixes(actions.filter(({ kind }) => isWanted(kind)));
}

export const codeActionHandlers: Handlers = {
  capabilities: { codeActionProvider: { codeActionKinds: [...KINDS] } },
  commands: {
    [SHOW_REASON]: ({ connection }, [reason]) =>
      connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message: String(reason) }),
  },
  register: (session) =>
    session.connection.onCodeAction(async (params, token) => {
      const place = { textDocument: params.textDocument, position: params.range.start };
      return (await session.askAt(place, (at) => codeActions(session, at, params), { token, isUrgent: true })) ?? [];
    }),
};
