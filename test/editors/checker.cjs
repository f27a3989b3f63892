// An extension that exports what coq-lsp or VsRocq exports, under the name EXPORT. Its command sends the state in the
// workspace's state.json, and reports that state's error on the line of the cursor.
/* global EXPORT */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- the only way to VS Code's API
const { commands, Diagnostic, EventEmitter, languages, Uri, window, workspace } = require("vscode");

exports.activate = () => {
  const states = new EventEmitter();
  const errors = languages.createDiagnosticCollection();
  commands.registerCommand(EXPORT, async () => {
    const { document, selection } = window.activeTextEditor;
    const file = Uri.joinPath(workspace.workspaceFolders[0].uri, "state.json");
    const state = JSON.parse(new TextDecoder().decode(await workspace.fs.readFile(file)));
    const position = { line: selection.active.line, character: selection.active.character };
    const place =
      EXPORT === "onUserGoals"
        ? { textDocument: { uri: document.uri.toString(), version: document.version }, position }
        : { range: { start: position, end: position } };
    errors.set(document.uri, state.error ? [new Diagnostic(document.lineAt(position.line).range, state.error)] : []);
    states.fire({ ...place, ...state });
  });
  return { [EXPORT]: states.event };
};
