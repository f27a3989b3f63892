// A report links to its code's heading in the manual, and VS Code cannot follow a link to a heading. So each code gets
// a page of its own, which the manifest has open as a preview.
import * as vscode from "vscode";

const SCHEME = "notascope-manual";

export function linkedToItsPage(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { code } = diagnostic;
  if (typeof code === "object") code.target = vscode.Uri.from({ scheme: SCHEME, path: `/${code.value}.md` });
  return diagnostic;
}

export function providePagesOfCodes({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent({ path }) {
      const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, "dist/diagnostics.md"));
      const manual = new TextDecoder().decode(bytes);
      const heading = `### ${path.slice(1, -".md".length)}`;
      const section = manual.split(/^(?=###? )/m).find((each) => each.split(/\r?\n/, 1)[0] === heading);
      // The other pages of the manual are not there to link to.
      return (section ?? manual).replace(/\[([\w `'-]+)\]\([\w.-]*#?[\w-]*\)/g, "$1");
    },
  });
}
