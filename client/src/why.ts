// The notation behind the proof checker's error: its hover, Ask Coq for a Fix, and coq-lsp as the judge of a fix.
import * as vscode from "vscode";
import type { BaseLanguageClient, StaticFeature } from "vscode-languageclient";
import { TRY_IN_CHECKER, type ErrorParams, type Ruling, type TryParams } from "../../server/src/protocol/why";
import { applyEdit } from "./edits";
import { adaptHover } from "./hover";
import { COQ_DOCUMENTS } from "./language";
import { cursorAnchor, paramsAt } from "./places";
import type { Server } from "./server";
import { withoutIcons } from "./text";

interface CoqLsp {
  readonly goalsRequest?: (params: object) => Promise<unknown>;
}

const REFUSAL = "Error in goals request:";
const PATIENCE_MS = 15_000;

async function tryInCoqLsp({ textDocument, position, command }: TryParams): Promise<Ruling | null> {
  const extension = vscode.extensions.getExtension<CoqLsp | undefined>("ejgallego.coq-lsp");
  const request = extension?.isActive ? extension.exports?.goalsRequest : undefined;
  if (!request) return null;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<Ruling>((resolve) => {
    timer = setTimeout(
      () => resolve({ kind: "undecided", problem: "coq-lsp gave no answer.", isFinal: true }),
      PATIENCE_MS,
    );
  });
  try {
    const answer = request({ textDocument, position, pp_format: "Str", mode: "Prev", command });
    return await Promise.race([answer.then((): Ruling => ({ kind: "accepted", output: "" })), late]);
  } catch (error) {
    const [, message] = (error instanceof Error ? error.message : String(error)).split(REFUSAL);
    // Any other failure means that it does not run, or does not check this file.
    return message === undefined ? null : { kind: "refused", message: message.trim() };
  } finally {
    clearTimeout(timer);
  }
}

/** Tells the server that it may have coq-lsp try sentences. */
export function checkerTries(client: BaseLanguageClient): StaticFeature {
  return {
    fillClientCapabilities(capabilities) {
      capabilities.experimental = { ...(capabilities.experimental as object), checkerTries: true };
    },
    initialize: () => void client.onRequest(TRY_IN_CHECKER, tryInCoqLsp),
    getState: () => ({ kind: "static" }),
    clear() {},
  };
}

function checkerErrors(document: vscode.TextDocument): vscode.Diagnostic[] {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ severity, source }) => severity === vscode.DiagnosticSeverity.Error && source !== "notascope");
}

function errorParams(document: vscode.TextDocument, error: vscode.Diagnostic | undefined): ErrorParams {
  const at = (position: vscode.Position) => paramsAt({ document, version: document.version, position });
  const range = error && { start: at(error.range.start).position, end: at(error.range.end).position };
  return {
    textDocument: at(new vscode.Position(0, 0)).textDocument,
    error: range && { range, message: error.message },
  };
}

/** With no error given, it is the one on the cursor's line, or else the file's first. */
export async function askCoq(server: Server, given: ErrorParams | undefined): Promise<void> {
  const anchor = cursorAnchor();
  const errors = anchor ? checkerErrors(anchor.document) : [];
  const line = anchor?.position.line ?? -1;
  const near = errors.find(({ range }) => range.start.line <= line && line <= range.end.line) ?? errors[0];
  const params = given ?? (anchor && errorParams(anchor.document, near));
  if (!params) return;
  const { message, actions } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Asking Coq for a fix", cancellable: true },
    (_, token) => server.request("notascope/askCoq", params, token),
  );
  // A notification reads `[text](target)` as a link.
  if (actions.length === 0) return void vscode.window.showInformationMessage(message.replaceAll("](", "] ("));
  const items = actions.map((action) => ({ label: withoutIcons(action.title), action }));
  const picked = await vscode.window.showQuickPick(items, { title: withoutIcons(message), placeHolder: "Pick a fix" });
  if (picked?.action.edit) await applyEdit(await server.connection(), picked.action.edit);
}

/** Below the checker's error, the hover gives the verdict, unless a report of Notascope's own is there to do that. */
export function showCausesOfErrors(server: Server): vscode.Disposable {
  return vscode.languages.registerHoverProvider(COQ_DOCUMENTS, {
    async provideHover(document, position, token) {
      const error = checkerErrors(document).find(({ range }) => range.contains(position));
      const isReported = vscode.languages
        .getDiagnostics(document.uri)
        .some(({ range, source }) => source === "notascope" && range.contains(position));
      if (!error || isReported) return undefined;
      const hover = await server.request("notascope/why", errorParams(document, error), token);
      const converted = hover && (await server.connection()).protocol2CodeConverter.asHover(hover);
      return converted ? adaptHover(converted, document, position) : undefined;
    },
  });
}
