import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { DiffGroup } from "../../server/src/protocol/diff";
import { isOutdated, reportFailure } from "./failures";
import { isCoq } from "./language";
import { cursorAnchor, toRange } from "./places";
import type { Server } from "./server";
import { dotted, messageOf } from "./text";

const VIEW = "notascope.differences";
const TYPING_PAUSE_MS = 700;

type Node = DiffGroup | DiffGroup["differences"][number];

function open({ uri, range }: Location): vscode.Command {
  return { title: "Open", command: "vscode.open", arguments: [vscode.Uri.parse(uri), { selection: toRange(range) }] };
}

function itemOf(node: Node): vscode.TreeItem {
  if ("differences" in node) {
    const { title, cause, omission } = node;
    if (omission)
      return {
        label: title,
        tooltip: title,
        iconPath: new vscode.ThemeIcon(omission.mayHaveChanged ? "warning" : "info"),
      };
    const collapsibleState = vscode.TreeItemCollapsibleState.Expanded;
    return { label: title, tooltip: title, collapsibleState, command: cause ? open(cause) : undefined };
  }
  const { source, summary, location } = node;
  const place = `${vscode.workspace.asRelativePath(vscode.Uri.parse(location.uri))}:${location.range.start.line + 1}`;
  return {
    label: { label: source.text, highlights: [[source.start, source.end]] },
    description: dotted(summary, place),
    tooltip: [source.text, summary, place].join("\n"),
    command: open(location),
  };
}

function messageFor(groups: readonly DiffGroup[]): string | undefined {
  if (groups.some(({ omission }) => !omission)) return undefined;
  return `No use ${groups.length > 0 ? "that was compared " : ""}has changed its meaning or its grouping since HEAD.`;
}

/** Compare Meanings with HEAD. Its list follows the edits for as long as it is in sight. */
class DifferencesView {
  private groups: readonly DiffGroup[] = [];
  /** The document that tells the repository, once the user has asked. */
  private asked: { readonly textDocument: { readonly uri: string } | undefined } | undefined;
  private isStale = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private request: vscode.CancellationTokenSource | undefined;
  private watcher: vscode.Disposable | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly view = vscode.window.createTreeView<Node>(VIEW, {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: this.changed.event,
      getTreeItem: itemOf,
      getChildren: (node) => [...(!node ? this.groups : "differences" in node ? node.differences : [])],
    },
  });

  constructor(private readonly server: Server) {}

  async compare(): Promise<void> {
    const uri = cursorAnchor()?.document.uri.toString();
    this.asked = { textDocument: uri === undefined ? undefined : { uri } };
    this.watcher ??= this.watch();
    await this.update();
    await vscode.commands.executeCommand("setContext", "notascope.hasCompared", true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  private watch(): vscode.Disposable {
    // A commit or a checkout adds a line to the log of HEAD.
    const files = vscode.workspace.createFileSystemWatcher(
      "**/{*.v,*.mv,*.lv,*.v.tex,_CoqProject,_RocqProject,dune,.git/logs/HEAD}",
    );
    const follow = (): void => this.follow();
    return vscode.Disposable.from(
      files,
      ...[files.onDidChange, files.onDidCreate, files.onDidDelete].map((event) => event(follow)),
      this.server.onDidChange(follow),
      vscode.workspace.onDidChangeTextDocument(({ document }) => isCoq(document) && follow()),
      this.view.onDidChangeVisibility(() => this.isStale && follow()),
    );
  }

  private follow(): void {
    this.isStale = true;
    clearTimeout(this.timer);
    if (!this.view.visible) return;
    const showFailure = (error: unknown): void => (isOutdated(error) ? this.follow() : this.show([], messageOf(error)));
    this.timer = setTimeout(() => void this.update().catch(showFailure), TYPING_PAUSE_MS);
  }

  private async update(): Promise<void> {
    this.request?.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    this.isStale = false;
    try {
      const groups = await this.server.request("notascope/diff", this.asked ?? {}, token);
      if (!token.isCancellationRequested) this.show(groups, messageFor(groups));
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    }
  }

  private show(groups: readonly DiffGroup[], message: string | undefined): void {
    this.groups = groups;
    this.view.message = message;
    this.changed.fire();
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const each of [this.watcher, this.changed, this.view]) each?.dispose();
  }
}

export function registerComparison(server: Server): vscode.Disposable {
  const view = new DifferencesView(server);
  return vscode.Disposable.from(
    view,
    vscode.commands.registerCommand("notascope.compareWithHead", () => view.compare().catch(reportFailure)),
  );
}
