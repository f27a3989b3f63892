import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { reportFailure } from "../failures";
import { isCoq } from "../language";
import { cursorAnchor, goTo, isAt, placeOf } from "../places";
import type { Server } from "../server";
import { dotted, messageOf, warn } from "../text";
import { anchorTo } from "./anchor";
import { Checkers, type Reading } from "./checkers";
import { ExplainedReading } from "./explained-reading";
import type { FromPage, Header, SymbolPlace, ToPage } from "./messages";
import { editedAndMarked, linesOf, plainText } from "./shown-text";

const VIEW = "notascope.goals";
/** The keys of what the workspace keeps over a reload. */
const [STORED_READING, WAS_VISIBLE] = [`${VIEW}.reading`, `${VIEW}.visible`];
/** The first texts come with their symbols marked, which spares a flicker, unless that takes too long. */
const [FIRST_TEXTS, FIRST_TEXTS_MS] = [3, 1000];
const TYPING_PAUSE_MS = 300;

/** The build puts client/page here, so that the page loads nothing. */
declare const GOALS_PAGE: { readonly script: string; readonly style: string };

function pageHtml(): string {
  const nonce = crypto.randomUUID();
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Goal Notations</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">${GOALS_PAGE.style}</style><body><script nonce="${nonce}">${GOALS_PAGE.script}</script></body></html>`;
}

/** Goals and messages with the meaning of each symbol. It asks the server only about the texts that are in sight. */
export class GoalsView implements vscode.Disposable {
  private readonly checkers = new Checkers((reading) => this.offer(reading));
  private readonly subscriptions: vscode.Disposable;
  private view: vscode.WebviewView | undefined;
  private current: ExplainedReading | undefined;
  /** The number of the reading on the page, which tells a message about it from one about an earlier one. */
  private turn = 0;
  private inSight: readonly number[] = [];
  /** The texts that the page has as they now are. Replaced when they may have changed, which ends the work on them. */
  private sent = new Set<number>();
  private isSending = false;
  private lastJump: Location | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly server: Server,
    private readonly stored: vscode.Memento,
  ) {
    const reading = stored.get<Reading>(STORED_READING);
    this.current = reading && new ExplainedReading(server, reading, false);
    // The view exists only once the server has started, which is too late for VS Code to bring it back.
    const restoring = server.onDidChange(() => {
      restoring.dispose();
      if (stored.get(WAS_VISIBLE)) void vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
    });
    this.subscriptions = vscode.Disposable.from(
      this.checkers,
      restoring,
      vscode.window.registerWebviewViewProvider(VIEW, { resolveWebviewView: (view) => this.attach(view) }),
      vscode.commands.registerCommand("notascope.explainClipboard", () => this.explainClipboard()),
      vscode.commands.registerCommand("notascope.explainSelection", () => this.explainSelection()),
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      server.onDidChange(() => {
        this.current?.startAfresh();
        this.refresh();
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.current?.forget();
    this.subscriptions.dispose();
  }

  private attach(view: vscode.WebviewView): void {
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [] };
    view.webview.html = pageHtml();
    view.webview.onDidReceiveMessage((message: FromPage) => this.receive(message).catch(reportFailure));
    view.onDidDispose(() => (this.view = undefined));
    const store = (): void => void this.stored.update(WAS_VISIBLE, view.visible);
    view.onDidChangeVisibility(store);
    store();
    this.checkers.followAll();
    const { current } = this;
    if (!current || current.reading.printed)
      void this.checkers.goalsAtCursor().then((reading) => reading && this.current === current && this.read(reading));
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
    const cursor = cursorAnchor();
    if (!cursor) return warn("Open a Coq file, and put the cursor where the text is to be read.");
    if (text.trim() === "") return warn(ifEmpty);
    const anchor = anchorTo(cursor.document, position ?? cursor.position);
    this.read({ source, anchor, texts: [text.replace(/\r\n?/g, "\n")] });
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  /** A checker answers for a declaration that the user only looks at too, and has no goal to show there. */
  private offer(reading: Reading): void {
    const { anchor, texts, printed } = reading;
    const cursor = cursorAnchor();
    const isAtJump = cursor && this.lastJump && isAt(cursor, this.lastJump);
    const isElsewhere = anchor?.uri !== this.current?.reading.anchor?.uri;
    const isLibrary = anchor && !vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(anchor.uri));
    const isLookingOnly =
      isAtJump || (isElsewhere && (texts.length === 0 || (isLibrary && !!vscode.workspace.workspaceFolders)));
    if (printed?.hasGoals || !isLookingOnly || !this.current?.reading.texts.length) this.read(reading);
  }

  private read(reading: Reading): void {
    this.current?.forget();
    this.current = new ExplainedReading(this.server, reading, this.current?.isGrouped ?? false);
    this.store();
    void this.show();
  }

  private store(): void {
    void this.stored.update(STORED_READING, this.current?.reading);
  }

  private follow(event: vscode.TextDocumentChangeEvent): void {
    if (event.contentChanges.length === 0 || !isCoq(event.document) || !this.current?.follow(event)) return;
    this.current.forget();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.store();
      this.refresh();
    }, TYPING_PAUSE_MS);
  }

  private post(message: ToPage): void {
    void this.view?.webview.postMessage(message);
  }

  private header({ reading: { source, anchor, texts }, isGrouped, unfolded }: ExplainedReading): Header {
    const place = anchor && `${vscode.Uri.parse(anchor.uri).path.split("/").at(-1)}, line ${anchor.line + 1}`;
    return {
      heading: dotted(source, place, texts.length === 0 && "no goals"),
      isGrouped,
      isUnfolded: unfolded.size > 0,
    };
  }

  private async show(): Promise<void> {
    const { current } = this;
    const turn = ++this.turn;
    [this.inSight, this.sent] = [[], new Set()];
    if (!this.view?.visible) return;
    if (!current) {
      const promise = await this.checkers.promise();
      return turn === this.turn ? this.post({ kind: "welcome", promise }) : undefined;
    }
    const texts = current.reading.texts.map((text) => plainText(text));
    const first = texts.slice(0, FIRST_TEXTS).map(async (_, index) => (texts[index] = await current.text(index)));
    await Promise.race([Promise.all(first), new Promise((resolve) => setTimeout(resolve, FIRST_TEXTS_MS))]);
    if (turn === this.turn) this.post({ kind: "show", turn, header: this.header(current), texts });
  }

  /** Reads the texts on the page again. */
  private refresh(): void {
    this.current?.forget();
    this.sent = new Set();
    if (this.current) this.post({ kind: "header", turn: this.turn, header: this.header(this.current) });
    void this.sendWhatIsInSight();
  }

  /** One at a time, so that the server stays free for the editor, and a text that has gone by costs nothing. */
  private async sendWhatIsInSight(): Promise<void> {
    if (this.isSending) return;
    this.isSending = true;
    for (;;) {
      const { current, sent, turn } = this;
      const index = this.inSight.find((each) => !sent.has(each));
      if (!current || index === undefined || !this.view?.visible) break;
      const asked = current.text(index);
      const text = await asked;
      if (sent !== this.sent || !current.isLatest(index, asked)) continue;
      sent.add(index);
      this.post({ kind: "text", turn, index, text });
    }
    this.isSending = false;
  }

  private async receive(message: FromPage): Promise<void> {
    const { current } = this;
    switch (message.kind) {
      case "ready":
        return this.show();
      case "clipboard":
        return this.explainClipboard();
      case "inSight":
        if (message.turn === this.turn) this.inSight = message.indexes;
        return this.sendWhatIsInSight();
      case "group":
      case "fold":
        if (current && message.kind === "group") current.isGrouped = !current.isGrouped;
        current?.unfolded.clear();
        return this.refresh();
      case "open":
        return this.jump(message.location);
      case "locate":
        return vscode.commands.executeCommand(
          "notascope.locate",
          message.query,
          current && placeOf(await current.place()),
        );
      case "hover":
        return this.atSymbol(message.kind, message).catch((error: unknown) =>
          this.post({ ...message, kind: "hover", blocks: [[messageOf(error)]] }),
        );
      default:
        return this.atSymbol(message.kind, message);
    }
  }

  private jump(location: Location): Promise<void> {
    this.lastJump = location;
    return goTo(location);
  }

  private async atSymbol(gesture: "hover" | "unfold" | "definition", place: SymbolPlace): Promise<void> {
    const { current } = this;
    if (!current || place.turn !== this.turn) return;
    // After an edit, the text may no longer be what the page has.
    const { text, uses, notes } = await current.text(place.index);
    const isSymbol = uses.some(({ symbols }) => symbols.some(({ start }) => start === place.offset));
    const answer = isSymbol ? await current.symbol(text, linesOf(text).positionAt(place.offset)) : null;
    if (place.turn !== this.turn) return;
    if (!answer) {
      this.refresh();
      throw new Error(notes[0] ?? "This symbol can no longer be read.");
    }
    if (gesture === "hover") return this.post({ ...place, kind: "hover", blocks: answer.blocks });
    if (gesture === "definition") return answer.definitions[0] && this.jump(answer.definitions[0]);
    if (!answer.unfolded?.length) return warn("This use cannot be shown unfolded.");
    current.unfolded.set(place.index, editedAndMarked(text, answer.unfolded));
    this.refresh();
  }
}
