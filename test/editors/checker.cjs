// An extension that stands in for coq-lsp or VsRocq, as NAME says. It replays the payload in the workspace's
// state.json, one of test/fixtures/checkers or one of that shape. A payload that has no place gets the cursor's.
/* global NAME */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- the only way to VS Code's API
const vscode = require("vscode");

const { commands, languages, window, workspace } = vscode;
const isCoqLsp = NAME === "coq-lsp";

async function payload() {
  const file = vscode.Uri.joinPath(workspace.workspaceFolders[0].uri, "state.json");
  return JSON.parse(new TextDecoder().decode(await workspace.fs.readFile(file)));
}

/** coq-lsp names the document and its version. VsRocq gives only the range of a sentence. */
function placed(state, document, { line, character }) {
  const position = { line, character };
  return isCoqLsp
    ? { position, ...state, textDocument: { uri: document.uri.toString(), version: document.version } }
    : { range: { start: position, end: position }, ...state };
}

function errorsOf({ error, range, position }, document) {
  if (!error) return [];
  const place = range && new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
  return [new vscode.Diagnostic(place ?? document.lineAt(position.line).range, error)];
}

/** coq-lsp's outline has the string of each `Notation`. */
function provideDocumentSymbols(document) {
  return [...document.getText().matchAll(/^Notation "(.*?)"/gm)].map(({ index, 1: name }) => {
    const { range } = document.lineAt(document.positionAt(index));
    return new vscode.DocumentSymbol(name, "Notation", vscode.SymbolKind.Operator, range, range);
  });
}

/** Has real Coq run a command in the place of the sentence at a position, and fails as coq-lsp does. */
function run(document, { line, character }, command) {
  const above = document.getText(new vscode.Range(0, 0, line, character));
  const { stderr } = process
    .getBuiltinModule("child_process")
    .spawnSync("coqtop", ["-q"], { input: `${above}\n${command}\n` });
  const [, error] = String(stderr).split("Error:");
  if (error) throw new Error(`Error in goals request: ${error}`);
}

async function goalsRequest({ textDocument, position, mode, command }) {
  const document = await workspace.openTextDocument(vscode.Uri.parse(textDocument.uri));
  if (mode === "Prev" && command) run(document, position, command);
  return placed(await payload(), document, position);
}

exports.activate = () => {
  const states = new vscode.EventEmitter();
  const errors = languages.createDiagnosticCollection();
  /** The answers that are under way. The last one that was asked for comes first. */
  const held = [];
  async function ask() {
    const { document, selection } = window.activeTextEditor;
    const state = placed(await payload(), document, selection.active);
    return () => {
      errors.set(document.uri, errorsOf(state, document));
      states.fire(state);
    };
  }
  commands.registerCommand(`${NAME}.send`, async () => (await ask())());
  commands.registerCommand(`${NAME}.hold`, async () => held.unshift(await ask()));
  commands.registerCommand(`${NAME}.release`, () => held.splice(0).forEach((answer) => answer()));
  if (!isCoqLsp) return { onProofStateChanged: states.event };
  languages.registerDocumentSymbolProvider({ pattern: "**/*.v" }, { provideDocumentSymbols }, { label: NAME });
  return { onUserGoals: states.event, goalsRequest };
};
