import * as vscode from "vscode";
import { COQ_DOCUMENTS, colouringOf } from "./language";
import { cursorAnchor, paramsAt, toRange } from "./places";
import type { Server } from "./server";
import { warn } from "./text";

/** Shows the term at the cursor with every parenthesis, in the hover, for as long as the cursor stays there. */
export function registerShowGrouping(server: Server): vscode.Disposable {
  let shown: vscode.Disposable | undefined;
  const hide = (): void => void shown?.dispose();
  async function showGrouping(): Promise<void> {
    const anchor = cursorAnchor();
    const term = anchor && (await server.request("notascope/grouping", paramsAt(anchor)));
    if (!anchor || !term) return warn("Put the cursor in a term of a Coq file to see its grouping.");
    const { document, version } = anchor;
    const text = new vscode.MarkdownString("Grouped as:").appendCodeblock(term.newText, colouringOf(document));
    const range = toRange(term.range);
    hide();
    shown = vscode.languages.registerHoverProvider(COQ_DOCUMENTS, {
      provideHover: (hovered, position) =>
        hovered === document && document.version === version && range.contains(position)
          ? new vscode.Hover(text, range)
          : undefined,
    });
    await vscode.commands.executeCommand("editor.action.showHover");
  }
  return vscode.Disposable.from(
    vscode.commands.registerCommand("notascope.showGrouping", showGrouping),
    vscode.window.onDidChangeTextEditorSelection(hide),
    { dispose: hide },
  );
}
