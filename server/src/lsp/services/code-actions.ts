import {
  CodeAction,
  CodeActionTriggerKind,
  type CodeActionContext,
  Command,
  DiagnosticSeverity,
  ErrorCodes,
  LSPErrorCodes,
  Range,
  ResponseError,
  type CancellationToken,
} from "vscode-languageserver";
import { mayBeOfNotation, type MenuOptions, type OfferedAction } from "../../index";
import type { MenuReference } from "../../protocol/toggles";
import { applyEdit, ask, inBackground, STALE, tell, toWorkspaceEdit } from "../edits";
import type { Handlers } from "../handlers";
import type { Session } from "../session";
import { field } from "../settings";
import { toDiagnostic } from "./diagnostics";
import { LIST_CONSEQUENCES, toggleHandlers } from "./toggles";
import { checkerErrorIn, fixesOfError } from "./why";

/** Shows its argument. It also stands for a disabled action in a client that has none. */
const SHOW_REASON = "notascope.showReason";
/** Follows an edit to another file. */
const SHOW_FILE = "notascope.showFile";
const MORE_ACTIONS = "notascope.moreActions";
/** Stands for an action with an edit in a client that takes only commands. */
const APPLY_ACTION = "notascope.applyAction";

function commandOf(session: Session, menu: MenuReference, action: OfferedAction): Command | undefined {
  const { title, changes, choices, isMore, message = action.unavailable } = action;
  const { textDocument, range } = menu;
  if (isMore) return Command.create(title, MORE_ACTIONS, menu);
  if (message !== undefined) return Command.create(title, SHOW_REASON, message);
  if (choices)
    return Command.create(
      title,
      LIST_CONSEQUENCES,
      ...choices.map((each) => ({ textDocument, position: range.start, ...each })),
    );
  const other = changes.find(({ file }) => file !== textDocument.uri);
  const start = other?.edits.at(-1)?.range.start;
  return other && Command.create(title, SHOW_FILE, session.uriOf(other.file), { start, end: start });
}

function toCodeAction(session: Session, menu: MenuReference, action: OfferedAction): CodeAction {
  const { title, kind, preferred, changes, unavailable, reports, toggle } = action;
  const { disabledSupport, dataSupport } = session.client.textDocument?.codeAction ?? {};
  if (unavailable !== undefined && disabledSupport) return { title, kind, disabled: { reason: unavailable } };
  return {
    title: unavailable === undefined ? title : `${title} (unavailable)`,
    kind,
    edit: changes.length > 0 ? toWorkspaceEdit(session, changes) : undefined,
    command: commandOf(session, menu, action),
    diagnostics: reports?.map((report) => toDiagnostic(session, report)),
    ...(preferred && { isPreferred: true }),
    ...(toggle && dataSupport && { data: { textDocument: menu.textDocument, position: menu.range.start, toggle } }),
  };
}

async function actionsOf(
  session: Session,
  menu: MenuReference,
  page: MenuOptions["page"],
  token?: CancellationToken,
): Promise<CodeAction[]> {
  const [uri, version] = ["uri", "version"].map((name) => field(field(menu, "textDocument"), name));
  if (typeof uri !== "string" || !Range.is(menu.range))
    throw new ResponseError(ErrorCodes.InvalidParams, "The request needs a textDocument and a range.");
  if (typeof version === "number" && version !== session.version(uri))
    throw new ResponseError(LSPErrorCodes.ContentModified, STALE);
  const current = { ...menu, textDocument: { uri, version: session.version(uri) } };
  const question = () => session.service.actions(uri, menu.range, { page, only: menu.only });
  const found = await session.ask(uri, question, { token, isUrgent: true, title: "Finding the actions" });
  const actions = (found ?? []).map((action) => toCodeAction(session, current, action));
  const { error, only } = menu;
  if (!found || !error || page === "more" || (only && !only.includes("quickfix"))) return actions;
  // VS Code asks for quick fixes alone when it shows a hover, which is no wish to have Coq try them.
  const ofError = await fixesOfError(session, { ...current, error }, !only || !!menu.isWhole, token);
  const given = new Set(ofError.actions.flatMap(({ edit }) => (edit ? JSON.stringify(edit) : [])));
  const isStruckOut = ({ diagnostics }: CodeAction): boolean =>
    ofError.isJudged &&
    !!diagnostics?.some(
      ({ severity, code }) => severity === DiagnosticSeverity.Error || String(code).startsWith("wrong-"),
    );
  const others = actions.filter((action) => !given.has(JSON.stringify(action.edit)) && !isStruckOut(action));
  const fixes = others.filter(({ diagnostics }) => diagnostics);
  return [...ofError.actions, ...fixes, ...ofError.asking, ...others.filter((action) => !fixes.includes(action))];
}

/** An editor asks by itself at each move of the cursor. It gets one entry, which opens the menu. */
async function lightBulb(
  session: Session,
  menu: MenuReference,
  { diagnostics }: CodeActionContext,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { textDocument, range, only } = menu;
  const isReported =
    diagnostics?.some(({ source }) => source === "notascope") || (menu.error && mayBeOfNotation(menu.error.message));
  const isOnNotation = (): Promise<boolean | undefined> =>
    session.askAt({ textDocument, position: range?.start }, (at) => session.service.mayHaveActions(at), { token });
  if ((only && !only.includes("quickfix")) || !(isReported || (await isOnNotation()))) return [];
  const title = isReported ? "Show Notascope's fixes…" : "Show the actions on this notation…";
  return [{ title, kind: "quickfix", command: Command.create(title, MORE_ACTIONS, { ...menu, isWhole: true }) }];
}

/** Does what an editor does with an action that the user picks. */
async function perform(
  session: Session,
  textDocument: MenuReference["textDocument"],
  action: CodeAction,
): Promise<void> {
  const { title, edit, command, disabled } = action;
  if (disabled) return tell(session, disabled.reason);
  if (edit && !(await applyEdit(session, textDocument, title, edit))) return;
  if (command) await { ...toggleHandlers.commands, ...COMMANDS }[command.command]?.(session, command.arguments ?? []);
}

/** Where "More…" was picked in an editor that may have no list to pick from. The next menu there holds everything. */
const unfolded = new WeakMap<Session, string>();

function placeOf(session: Session, { textDocument: { uri }, range }: MenuReference): string {
  return [uri, session.version(uri), range.start.line, range.start.character].join(" ");
}

const COMMANDS: NonNullable<Handlers["commands"]> = {
  [SHOW_REASON]: (session, [reason]) => tell(session, String(reason)),
  [SHOW_FILE]: (session, [given, selection]) => {
    const uri = String(given);
    if (!session.client.window?.showDocument?.support)
      return tell(
        session,
        `Edited ${decodeURIComponent(uri.split("/").at(-1) ?? "")}: open it to see the change, and save it.`,
      );
    const params = { uri, takeFocus: true, ...(Range.is(selection) && { selection }) };
    return inBackground(session, session.connection.window.showDocument(params));
  },
  [APPLY_ACTION]: async (session, [textDocument, action]) => {
    if (typeof field(textDocument, "uri") !== "string" || !CodeAction.is(action))
      throw new ResponseError(ErrorCodes.InvalidParams, "The command needs a textDocument and an action.");
    await perform(session, textDocument as MenuReference["textDocument"], action);
  },
  [MORE_ACTIONS]: async (session, [given]) => {
    const menu = given as MenuReference;
    const more = await actionsOf(session, menu, menu?.isWhole ? "all" : "more");
    const { window, workspace } = session.client;
    if (!window?.showMessage || !workspace?.applyEdit) unfolded.set(session, placeOf(session, menu));
    const choose = async (): Promise<void> => {
      const titles = more.map(({ title }) => title);
      const picked = more[await ask(session, "More actions", titles, "Ask for the actions again to see them all.")];
      if (picked) await perform(session, menu.textDocument, picked);
    };
    inBackground(session, choose());
    return more;
  },
};

export const codeActionHandlers: Handlers = {
  capabilities: { codeActionProvider: { codeActionKinds: ["quickfix", "refactor.rewrite", "refactor.inline"] } },
  commands: COMMANDS,
  register(session) {
    session.onRequest("notascope/moreActions", (menu, token) =>
      actionsOf(session, menu, menu?.isWhole ? "all" : "more", token),
    );
    session.connection.onCodeAction(async ({ textDocument: { uri }, range, context }, token) => {
      const error = checkerErrorIn(context?.diagnostics);
      const menu = {
        textDocument: { uri, version: session.version(uri) },
        range,
        only: context?.only,
        ...(error && { error }),
      };
      const page = Range.is(range) && unfolded.get(session) === placeOf(session, menu) ? "all" : "first";
      const isAutomatic = context?.triggerKind === CodeActionTriggerKind.Automatic;
      const actions = await (isAutomatic
        ? lightBulb(session, menu, context, token)
        : actionsOf(session, menu, page, token));
      if (session.client.textDocument?.codeAction?.codeActionLiteralSupport) return actions;
      return actions.map(({ title, edit, command }) =>
        command && !edit
          ? { ...command, title }
          : Command.create(title, APPLY_ACTION, menu.textDocument, { title, edit, command }),
      );
    });
  },
};
