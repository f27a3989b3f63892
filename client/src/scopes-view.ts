import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { review } from "./consequences";
import { applyAt } from "./edits";
import { isOutdated, reportFailure } from "./failures";
import { cursorAnchor, goTo, isAt, isSameAnchor, paramsAt, type Anchor } from "./places";
import type { ScopeNotation } from "../../server/src/protocol/scopes";
import { treeItemOf, VISIT, type ScopeNode } from "./scope-items";
import type { Server } from "./server";
import { confirm, messageOf, warn } from "./text";

const CURSOR_PAUSE_MS = 150;

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** The scopes at the cursor. It asks the server nothing while it is out of sight. */
export class ScopesView implements vscode.TreeDataProvider<ScopeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly getTreeItem = treeItemOf;
  private readonly view = vscode.window.createTreeView("notascope.scopes", {
    treeDataProvider: this,
    manageCheckboxStateManually: true,
    showCollapseAll: true,
  });
  private readonly subscriptions: vscode.Disposable;
  private roots: ScopeNode[] = [];
  private anchor: Anchor | undefined;
  /** Where a click on a row took the cursor. To follow it there would take away the row that was clicked. */
  private visited: Location | "under way" | undefined;
  /** The notations on show, by their scope's id. Undefined while the tree may differ from the server's answers. */
  private listed: Map<string, readonly ScopeNotation[]> | undefined;
  private request = new vscode.CancellationTokenSource();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly server: Server) {
    const follow = (): void => this.refreshSoon();
    const followIfShown = (uri: vscode.Uri): unknown =>
      uri.toString() === this.anchor?.document.uri.toString() && follow();
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.view,
      this.view.onDidChangeVisibility(follow),
      this.view.onDidChangeCheckboxState(({ items }) => this.onCheckbox(items)),
      server.onDidChange(follow),
      vscode.window.onDidChangeActiveTextEditor(follow),
      vscode.window.onDidChangeVisibleTextEditors(follow),
      vscode.window.onDidChangeTextEditorSelection(
        ({ textEditor }) => textEditor === vscode.window.activeTextEditor && follow(),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document }) => followIfShown(document.uri)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => followIfShown(uri)),
      // The server checks a file again when something that it imports has changed.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach(followIfShown)),
      vscode.commands.registerCommand(VISIT, (location: Location) => this.visit(location)),
      vscode.commands.registerCommand("notascope.scopes.visitOpenScope", (node?: ScopeNode) =>
        node?.kind === "scope" && node.row.importedFrom ? this.visit(node.row.importedFrom.location) : undefined,
      ),
    );
    follow();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.request.cancel();
    this.subscriptions.dispose();
  }

  async getChildren(node?: ScopeNode): Promise<ScopeNode[]> {
    if (!node) return this.roots;
    const { anchor } = node;
    if (node.kind === "notation") return [];
    if (node.kind === "closed") return node.rows.map((row) => ({ kind: "scope", anchor, row, isOpen: false }));
    const { listed } = this;
    try {
      const rows = await this.notationsOf(anchor, node.row.id);
      listed?.set(node.row.id, rows);
      return rows.map((row) => ({ kind: "notation", anchor, row, parent: node.row.id }));
    } catch (error) {
      this.listed = undefined;
      // The edit that made the request fail also refreshes the view.
      if (!isOutdated(error)) this.view.message = messageOf(error);
      return [];
    }
  }

  private notationsOf(anchor: Anchor, id: string): Promise<readonly ScopeNotation[]> {
    return this.server.request("notascope/scopeNotations", { ...paramsAt(anchor), id });
  }

  private async visit(location: Location): Promise<void> {
    this.visited = "under way";
    await goTo(location, true).catch(reportFailure);
    this.visited = location;
  }

  private nextAnchor(): Anchor | undefined {
    const { anchor, visited } = this;
    const cursor = cursorAnchor();
    const isVisiting = visited === "under way" || (visited && cursor && isAt(cursor, visited));
    if (!isVisiting) this.visited = undefined;
    const stillHolds = anchor && !anchor.document.isClosed && anchor.document.version === anchor.version;
    return isVisiting && stillHolds ? anchor : cursor;
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    if (this.view.visible) this.timer = setTimeout(() => void this.refresh(), CURSOR_PAUSE_MS);
  }

  private async refresh(): Promise<void> {
    this.request.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const anchor = this.nextAnchor();
    let [roots, message]: [ScopeNode[], string | undefined] = [[], undefined];
    try {
      if (anchor) [roots, message] = await this.rootsAt(anchor, token);
      // To draw the tree again would swallow a click that is under way.
      if (anchor && message === this.view.message && (await this.shows(anchor, roots))) return;
    } catch (error) {
      if (isOutdated(error)) return this.refreshSoon();
      message = messageOf(error);
    }
    if (token.isCancellationRequested) return;
    [this.anchor, this.roots, this.view.message] = [anchor, roots, message];
    // A view that has the side bar to itself shows no description.
    this.view.title = anchor ? `Line ${anchor.position.line + 1}` : "Scopes";
    this.view.description = anchor?.document.uri.path.split("/").at(-1);
    this.listed = roots.length > 0 ? new Map() : undefined;
    this.changed.fire();
  }

  private async shows(anchor: Anchor, roots: readonly ScopeNode[]): Promise<boolean> {
    const { listed } = this;
    const contents = (nodes: readonly ScopeNode[]): unknown => nodes.map((node) => ({ ...node, anchor: undefined }));
    if (!listed || !isSameAnchor(anchor, this.anchor) || !isSame(contents(roots), contents(this.roots))) return false;
    for (const [id, rows] of listed) if (!isSame(await this.notationsOf(anchor, id), rows)) return false;
    return this.listed === listed;
  }

  private async rootsAt(anchor: Anchor, token: vscode.CancellationToken): Promise<[ScopeNode[], string | undefined]> {
    const {
      stack = [],
      closed = [],
      doubt,
    } = (await this.server.request("notascope/scopes", paramsAt(anchor), token)) ?? {};
    const open = stack.map((row): ScopeNode => ({ kind: "scope", anchor, row, isOpen: true }));
    const message = doubt ? `Uncertain: Notascope does not know ${doubt}.` : undefined;
    return [closed.length > 0 ? [...open, { kind: "closed", anchor, rows: closed }] : open, message];
  }

  private async onCheckbox([item]: vscode.TreeCheckboxChangeEvent<ScopeNode>["items"]): Promise<void> {
    const [node, state] = item ?? [];
    if (!node || node.kind === "closed") return;
    await this.switch(node.anchor, node.row.id, state === vscode.TreeItemCheckboxState.Checked).catch(reportFailure);
    // This also puts the checkbox back if nothing was edited.
    this.listed = undefined;
    await this.refresh();
  }

  private async switch(anchor: Anchor, id: string, enable: boolean): Promise<void> {
    const answer = await this.server.request("notascope/switch", { ...paramsAt(anchor), id, enable });
    if ("unavailable" in answer) return warn(answer.unavailable);
    const { title, edit, consequences, removes } = answer;
    if (consequences.length + removes.length > 0 && !(await review(anchor.document, title, consequences, removes)))
      return;
    if (await applyAt(await this.server.connection(), anchor, edit)) confirm(title);
  }
}
