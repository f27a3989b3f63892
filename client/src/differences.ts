import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { DiffGroup } from "../../server/src/protocol/diff";
import { reportFailure } from "./failures";
import { cursorAnchor, toRange } from "./places";
import type { Server } from "./server";
import { dotted } from "./text";

const VIEW = "notascope.differences";

type Node = DiffGroup | DiffGroup["differences"][number];

function open({ uri, range }: Location): vscode.Command {
  return { title: "Open", command: "vscode.open", arguments: [vscode.Uri.parse(uri), { selection: toRange(range) }] };
}

function itemOf(node: Node): vscode.TreeItem {
  if ("differences" in node) {
    const { title, cause } = node;
    const collapsibleState = vscode.TreeItemCollapsibleState.Expanded;
    return { label: title, tooltip: title, collapsibleState, command: cause ? open(cause) : undefined };
  }
  const { symbol, summary, certain, location } = node;
  const place = `${vscode.workspace.asRelativePath(vscode.Uri.parse(location.uri))}:${location.range.start.line + 1}`;
  return {
    label: `${symbol}  ${summary}`,
    description: dotted(place, !certain && "uncertain"),
    command: open(location),
  };
}

/** Compare Meanings with HEAD. Its list stays while the user clicks through it. */
export function registerComparison(server: Server): vscode.Disposable {
  let groups: readonly DiffGroup[] = [];
  const changed = new vscode.EventEmitter<void>();
  const view = vscode.window.createTreeView<Node>(VIEW, {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getTreeItem: itemOf,
      getChildren: (node) => [...(!node ? groups : "differences" in node ? node.differences : [])],
    },
  });
  async function compare(): Promise<void> {
    const uri = cursorAnchor()?.document.uri.toString();
    groups = await server.request("notascope/diff", { textDocument: uri === undefined ? undefined : { uri } });
    view.message = groups.length === 0 ? "No use has changed its meaning or its grouping since HEAD." : undefined;
    changed.fire();
    await vscode.commands.executeCommand("setContext", "notascope.hasCompared", true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }
  return vscode.Disposable.from(
    changed,
    view,
    vscode.commands.registerCommand("notascope.compareWithHead", () => compare().catch(reportFailure)),
  );
}
