import * as vscode from "vscode";
import { COQ_DOCUMENTS } from "../language";
import { paramsAt } from "../places";
import type { Server } from "../server";
import { isOfChecker } from "./duplicates";

/** Below a proof checker's error that holds two terms which print alike, the hover says which symbol differs. */
export function explainCheckerErrors(server: Server): vscode.Disposable {
  return vscode.languages.registerHoverProvider(COQ_DOCUMENTS, {
    async provideHover(document, position, token) {
      const error = vscode.languages
        .getDiagnostics(document.uri)
        .find(
          (each) =>
            each.range.contains(position) && each.severity === vscode.DiagnosticSeverity.Error && isOfChecker(each),
        );
      if (!error) return undefined;
      const params = paramsAt({ document, version: document.version, position: error.range.start });
      const answer = await server.request("notascope/explainText", { ...params, text: error.message }, token);
      const notes = (answer?.differences ?? []).map(({ message }) => new vscode.MarkdownString().appendText(message));
      return notes.length > 0 ? new vscode.Hover(notes, error.range) : undefined;
    },
  });
}
