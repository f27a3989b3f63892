import * as vscode from "vscode";
import type { PositionParams } from "../../../server/src/protocol/common";
import { isOutdated, reportFailure } from "../failures";
import { isCoq } from "../language";
import { cursorAnchor, goTo, placeOf } from "../places";
import type { Server } from "../server";
import { dotted, messageOf, warn } from "../text";
import { followCheckers, type Reading } from "./checkers";
import type { FromPage, ShownText, SymbolPlace, ToPage } from "./messages";
import { edited, editedAndMarked, linesOf, shownText, type EditedText } from "./shown-text";

const VIEW = "notascope.goals";
/** Each symbol is an element of the page, which a longer text would make too slow. */
const MAX_CHARACTERS = 100_000;

/** The build puts client/page here, so that the page loads nothing. */
declare const GOALS_PAGE: { readonly script: string; readonly style: string };

function pageHtml(): string {
  const nonce = crypto.randomUUID();
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Goal Notations</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">${GOALS_PAGE.style}</style><body><script nonce="${nonce}">${GOALS_PAGE.script}</script></body></html>`;
}

/** With no version: a goal stays on show while its file is edited. */
function paramsOf({ anchor }: Reading): PositionParams {
  const { uri, ...position } = placeOf(anchor);
  return { textDocument: { uri }, position };
}

/** Goals and messages with the meaning of each symbol. It asks the server nothing while it is out of sight. */
export class GoalsView implements vscode.Disposable {
  private readonly subscriptions: vscode.Disposable;
  private checkers: vscode.Disposable | undefined;
  private view: vscode.WebviewView | undefined;
  private reading: Reading | undefined;
  /** By their index in the reading, the texts in which something is unfolded. */
  private readonly unfolded = new Map<number, EditedText>();
  private isGrouped = false;
  private shown: readonly ShownText[] = [];
  private turn = 0;
  private request = new vscode.CancellationTokenSource();

  constructor(private readonly server: Server) {
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(VIEW, { resolveWebviewView: (view) => this.attach(view) }),
      vscode.commands.registerCommand("notascope.explainClipboard", () => this.explainClipboard()),
      vscode.commands.registerCommand("notascope.explainSelection", () => this.explainSelection()),
      server.onDidChange(() => this.refresh()),
    );
  }

  dispose(): void {
    this.request.cancel();
    this.checkers?.dispose();
    this.subscriptions.dispose();
  }

  private attach(view: vscode.WebviewView): void {
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [] };
    view.webview.html = pageHtml();
    view.webview.onDidReceiveMessage((message: FromPage) => this.receive(message).catch(reportFailure));
    view.onDidDispose(() => (this.view = undefined));
    // A listener makes coq-lsp print each goal twice, so none is there until the view has been opened.
    this.checkers ??= followCheckers((reading) => void this.read(reading));
  }

  private async explainClipboard(): Promise<void> {
    await this.explain("Clipboard", await vscode.env.clipboard.readText(), "The clipboard holds no text.");
  }

  private async explainSelection(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const position = editor && isCoq(editor.document) ? editor.selection.start : undefined;
    const text = editor?.document.getText(editor.selection) ?? "";
    await this.explain("Selection", text, "Select a term, a goal or a message first.", position);
  }

  private async explain(source: string, text: string, ifEmpty: string, position?: vscode.Position): Promise<void> {
    const anchor = cursorAnchor();
    if (!anchor) return warn("Open a Coq file, and put the cursor where the text is to be read.");
    if (text.trim() === "") return warn(ifEmpty);
    const texts = [text.replace(/\r\n?/g, "\n")];
    await this.read({ source, anchor: { ...anchor, position: position ?? anchor.position }, texts });
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  private read(reading: Reading): Promise<void> {
    this.reading = reading;
    this.unfolded.clear();
    return this.refresh();
  }

  private post(message: ToPage): void {
    void this.view?.webview.postMessage(message);
  }

  private async refresh(): Promise<void> {
    const { reading, isGrouped } = this;
    this.request.cancel();
    if (!this.view?.visible) return;
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const originals = (reading?.texts ?? []).map((text, index) => this.unfolded.get(index) ?? { text, marked: [] });
    const texts = await Promise.all(reading ? originals.map((each) => this.explained(reading, each, token)) : []);
    if (token.isCancellationRequested) return;
    const { document, position } = reading?.anchor ?? {};
    const place = position && `${document?.uri.path.split("/").at(-1)}, line ${position.line + 1}`;
    const heading = reading ? dotted(reading.source, place, texts.length === 0 && "no goals") : "";
    this.shown = texts;
    this.post({ kind: "show", turn: ++this.turn, heading, texts, isGrouped, isUnfolded: this.unfolded.size > 0 });
  }

  private async explained(reading: Reading, given: EditedText, token: vscode.CancellationToken): Promise<ShownText> {
    const params = paramsOf(reading);
    try {
      if (reading.anchor.document.isClosed) throw new Error("Its file has been closed, so the symbols cannot be read.");
      if (given.text.length > MAX_CHARACTERS) throw new Error("This text is too long to be read. Select a part of it.");
      const groups =
        this.isGrouped && (await this.server.request("notascope/groupText", { ...params, text: given.text }, token));
      const shown = groups ? { text: edited(given.text, groups), marked: [] } : given;
      const explanation = await this.server.request("notascope/explainText", { ...params, text: shown.text }, token);
      return shownText(shown, explanation);
    } catch (error) {
      if (isOutdated(error) && !token.isCancellationRequested) return this.explained(reading, given, token);
      return { ...given, uses: [], notes: [messageOf(error)] };
    }
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "group":
        this.isGrouped = !this.isGrouped;
        this.unfolded.clear();
        return this.refresh();
      case "fold":
        this.unfolded.clear();
        return this.refresh();
      case "ready":
        return this.refresh();
      case "clipboard":
        return this.explainClipboard();
      case "open":
        return goTo(message.location);
      case "locate":
        return vscode.commands.executeCommand(
          "notascope.locate",
          message.query,
          this.reading && placeOf(this.reading.anchor),
        );
      default:
        return this.atSymbol(message.kind, message);
    }
  }

  private async atSymbol(gesture: "hover" | "unfold" | "definition", place: SymbolPlace): Promise<void> {
    const { reading } = this;
    const text = this.shown[place.index]?.text;
    if (!reading || text === undefined || place.turn !== this.turn) return;
    const at = linesOf(text).positionAt(place.offset);
    const answer = await this.server.request("notascope/explainTextAt", { ...paramsOf(reading), text, at });
    if (!answer || place.turn !== this.turn || reading !== this.reading) return;
    if (gesture === "hover") return this.post({ ...place, kind: "hover", blocks: answer.blocks });
    if (gesture === "definition") return answer.definitions[0] && goTo(answer.definitions[0]);
    if (!answer.unfolded?.length) return warn("This use cannot be shown unfolded.");
    this.unfolded.set(place.index, editedAndMarked(text, answer.unfolded));
    await this.refresh();
  }
}
