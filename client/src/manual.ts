// A report links to its code's part of the manual. VS Code would open that as Markdown source, at the top.
import * as vscode from "vscode";

const PREVIEW_CODE = "notascope.previewCode";

export function linkedToPreview(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { code } = diagnostic;
  if (typeof code === "object")
    code.target = vscode.Uri.from({ scheme: "command", path: PREVIEW_CODE, query: JSON.stringify([code.value]) });
  return diagnostic;
}

export function previewCodes({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  const page = vscode.Uri.joinPath(extensionUri, "dist/diagnostics.md");
  return vscode.commands.registerCommand(PREVIEW_CODE, (code: string) =>
    vscode.commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code })),
  );
}
