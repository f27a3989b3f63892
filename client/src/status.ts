import * as vscode from "vscode";
import { isCoq } from "./language";
import type { Status } from "../../server/src/protocol/common";
import type { Server } from "./server";
import { messageOf, withoutIcons } from "./text";

const ACTIONS = [
  { title: "Open Settings", command: "workbench.action.openSettings", argument: "@ext:notascope.notascope" },
  { title: "Restart Server", command: "notascope.restart" },
  { title: "Show Log", command: "notascope.showLog" },
];

function linesOf({ detail }: Status): string[] {
  return detail.flatMap((line) => line.split("\n"));
}

async function activeStatus(server: Server): Promise<Status | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document === undefined || !isCoq(document)) return undefined;
  try {
    return await server.request("notascope/status", { textDocument: { uri: document.uri.toString() } });
  } catch (error) {
    return { text: "Notascope", detail: [messageOf(error)], level: "warning" };
  }
}

function display(item: vscode.StatusBarItem, status: Status | undefined): void {
  if (status === undefined) return item.hide();
  const warning = status.level === "warning";
  item.text = `$(${warning ? "warning" : "symbol-operator"}) ${withoutIcons(status.text)}`;
  item.tooltip = linesOf(status).reduce((text, line) => text.appendText(`${line}\n`), new vscode.MarkdownString());
  item.show();
}

async function explain(server: Server): Promise<void> {
  const status = await activeStatus(server);
  const lines = status ? linesOf(status) : ["Open a Coq file to see its project."];
  // A dialog, since a list would cut the advice short.
  const picked = await vscode.window.showInformationMessage(
    status?.text ?? "Notascope",
    { modal: true, detail: lines.join("\n\n") },
    ...ACTIONS,
  );
  if (picked) await vscode.commands.executeCommand(picked.command, picked.argument);
}

/** A status bar item with the Coq and the project that the active file's answers rest on. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 50);
  item.name = "Notascope";
  item.command = "notascope.showStatus";

  let latest = 0;
  async function refresh(): Promise<void> {
    const mine = ++latest;
    const status = await activeStatus(server);
    if (mine === latest) display(item, status);
  }
  const isActive = (uri: vscode.Uri): boolean =>
    uri.toString() === vscode.window.activeTextEditor?.document.uri.toString();

  void refresh();
  return vscode.Disposable.from(
    item,
    vscode.commands.registerCommand("notascope.showStatus", () => explain(server)),
    server.onDidChange(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    // A change of language arrives as an opening.
    vscode.workspace.onDidOpenTextDocument(({ uri }) => isActive(uri) && refresh()),
    // The server checks a file again when its project has changed.
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.some(isActive) && refresh()),
  );
}
