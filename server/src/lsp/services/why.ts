// The notation behind the proof checker's error: in the hover, among the quick fixes, and from Coq on request.
import {
  Command,
  DiagnosticSeverity,
  ErrorCodes,
  LSPErrorCodes,
  Range,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type Diagnostic,
} from "vscode-languageserver";
import { mayBeOfNotation, type Judge, type Why } from "../../index";
import type { CoqsAnswer, ErrorParams } from "../../protocol/why";
import { applyEdit, ask, inBackground, STALE, tell, toWorkspaceEdit } from "../edits";
import type { Handlers } from "../handlers";
import { CheckerJudge, withCoqtop } from "../judges";
import type { WorkOptions } from "../scheduler";
import type { Session } from "../session";
import { field } from "../settings";
import { protocolHover } from "./navigation";

const ASK_COQ = "notascope.askCoq";

type CheckerError = NonNullable<ErrorParams["error"]>;

function isError(value: unknown): value is CheckerError {
  return Range.is(field(value, "range")) && typeof field(value, "message") === "string";
}

/** Another server's error among the diagnostics of a request. One without a severity counts as an error. */
export function checkerErrorIn(diagnostics: Diagnostic[] | undefined): CheckerError | undefined {
  const errors = diagnostics?.filter(
    ({ source, severity = DiagnosticSeverity.Error }) =>
      source !== "notascope" && severity === DiagnosticSeverity.Error,
  );
  return errors?.find((each): each is Diagnostic & CheckerError => isError(each));
}

function uriIn(session: Session, params: ErrorParams): string {
  const [uri, version] = ["uri", "version"].map((name) => field(field(params, "textDocument"), name));
  if (
    typeof uri !== "string" ||
    session.version(uri) === undefined ||
    (params.error !== undefined && !isError(params.error))
  )
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      "The request needs an open textDocument, and an error with a range and a message.",
    );
  if (typeof version === "number" && version !== session.version(uri))
    throw new ResponseError(LSPErrorCodes.ContentModified, STALE);
  return uri;
}

function whyOf(
  session: Session,
  uri: string,
  error: CheckerError,
  judge: Judge | undefined,
  options: WorkOptions,
): Promise<Why | undefined> {
  return session.ask(uri, () => session.service.why(uri, error, judge), options);
}

function actionsOf(session: Session, error: CheckerError, why: Why | undefined): CodeAction[] {
  return (why?.fixes ?? []).map(({ title, changes, preferred }) => ({
    title,
    kind: "quickfix",
    diagnostics: [error],
    edit: toWorkspaceEdit(session, changes),
    ...(preferred && { isPreferred: true }),
  }));
}

/**
 * The fixes of the checker's error. If the user has asked for them, the checker tries each; `isJudged` tells whether
 * it did. If not, `asking` may hold the action that asks Coq.
 */
export async function fixesOfError(
  session: Session,
  params: ErrorParams & { readonly error: CheckerError },
  isAsked: boolean,
  token: CancellationToken | undefined,
): Promise<{ actions: CodeAction[]; asking: CodeAction[]; isJudged: boolean }> {
  const { textDocument, error } = params;
  const uri = uriIn(session, params);
  const judge = isAsked ? new CheckerJudge(session, uri) : undefined;
  const options = { token, isUrgent: true, title: "Finding the fixes" };
  const why = await whyOf(session, uri, error, judge?.isAbsent ? undefined : judge, options);
  const isJudged = judge?.isAbsent === false && why?.problem === null;
  const title = "Ask Coq for a fix";
  const asking: CodeAction = {
    title,
    kind: "quickfix",
    command: Command.create(title, ASK_COQ, { textDocument, error }),
  };
  const mayAsk = !isJudged && session.trusted && (!!why?.report || mayBeOfNotation(error.message));
  return { actions: actionsOf(session, error, why), asking: mayAsk ? [asking] : [], isJudged };
}

function answerOf(session: Session, error: CheckerError, why: Why | undefined): CoqsAnswer {
  const verdict = why?.report?.cause ?? (why?.problem ? "" : "No notation seems to be the cause.");
  return { message: `${verdict} ${why?.problem ?? ""}`.trim(), actions: actionsOf(session, error, why) };
}

async function askCoq(session: Session, params: ErrorParams, options: WorkOptions): Promise<CoqsAnswer> {
  const uri = uriIn(session, params);
  const checker = new CheckerJudge(session, uri);
  if (params.error && !checker.isAbsent) {
    const why = await whyOf(session, uri, params.error, checker, options);
    if (!checker.isAbsent) return answerOf(session, params.error, why);
  }
  return withCoqtop(session, uri, async (judge) => {
    const first = params.error
      ? undefined
      : await session.ask(uri, () => session.service.firstError(uri, judge), options);
    const error = params.error ?? first?.error;
    if (!error) return { message: first?.problem ?? "Coq accepts this file.", actions: [] };
    return answerOf(session, error, await whyOf(session, uri, error, judge, options));
  });
}

export const whyHandlers: Handlers = {
  capabilities: {},
  commands: {
    [ASK_COQ]: (session, [given]) => {
      const params = given as ErrorParams;
      const uri = uriIn(session, params);
      const textDocument = { uri, version: session.version(uri) };
      const choose = async ({ message, actions }: CoqsAnswer): Promise<void> => {
        const titles = actions.map(({ title }) => title);
        if (titles.length === 0) return tell(session, message);
        const picked = actions[await ask(session, message, titles, `${message} ${titles.join("; ")}`)];
        if (picked?.edit) await applyEdit(session, textDocument, picked.title, picked.edit);
      };
      const stopped = (error: unknown): Promise<void> | undefined => {
        if (!(error instanceof ResponseError)) throw error;
        return error.code === LSPErrorCodes.ContentModified ? tell(session, STALE) : undefined;
      };
      // Editors give up on a command long before Coq does.
      inBackground(session, askCoq(session, params, { title: "Asking Coq for a fix" }).then(choose, stopped));
    },
  },
  register(session) {
    session.onRequest("notascope/askCoq", (params, token) => askCoq(session, params, { token }));
    session.onRequest("notascope/why", async (params, token) => {
      const uri = uriIn(session, params);
      const { error } = params;
      const why = error && (await whyOf(session, uri, error, undefined, { token, isUrgent: true }));
      return why?.report && why.blocks.length > 0
        ? protocolHover(session, {
            blocks: why.blocks,
            text: why.report.message,
            doubt: null,
            range: error?.range ?? why.report.range,
          })
        : null;
    });
  },
};
