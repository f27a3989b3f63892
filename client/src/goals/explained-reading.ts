import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import type { ExplainedText, SymbolInText } from "../../../server/src/protocol/goals";
import { isOutdated } from "../failures";
import { placeOf, type Anchor } from "../places";
import type { Server } from "../server";
import { messageOf } from "../text";
import { afterEdit, reopened } from "./anchor";
import type { Reading } from "./checkers";
import type { ShownText } from "./messages";
import { edited, plainText, shownText, type EditedText } from "./shown-text";

/** Each symbol is an element of the page, which a longer text would make too slow. */
const MAX_CHARACTERS = 100_000;
const READS_OTHERWISE =
  "An edit has changed what these symbols would mean here. Move through the proof to have Coq print this again.";
const UNVERIFIED = "The file has been edited above since Coq printed this, so the symbols are uncertain.";

function meaningsIn({ uses, unread }: ExplainedText): string {
  return JSON.stringify([uses.map(({ symbols, scope, meaning }) => [symbols, scope, meaning]), unread]);
}

/** The texts of one reading, each explained when it is first asked for. */
export class ExplainedReading {
  /** By their index, the texts in which something is unfolded. */
  readonly unfolded = new Map<number, EditedText>();
  private readonly explained = new Map<number, Promise<ShownText>>();
  /** What each text meant before any edit above it. */
  private readonly firstMeanings = new Map<number, string>();
  private requests = new vscode.CancellationTokenSource();

  constructor(
    private readonly server: Server,
    public reading: Reading,
    public isGrouped: boolean,
  ) {}

  /** Drops the requests that are under way, and what has been explained. */
  forget(): void {
    this.requests.cancel();
    this.requests = new vscode.CancellationTokenSource();
    this.explained.clear();
  }

  /** The server or its settings have changed, and the goal has not. */
  startAfresh(): void {
    this.firstMeanings.clear();
    this.forget();
  }

  /** Tells whether the edit may change what the texts mean. */
  follow(event: vscode.TextDocumentChangeEvent): boolean {
    const { anchor } = this.reading;
    if (event.document.uri.toString() !== anchor?.uri) return true;
    const moved = afterEdit(anchor, event);
    this.reading = { ...this.reading, anchor: moved };
    return !moved.sentence || moved.digest !== anchor.digest;
  }

  /** Throws if there is none. */
  async place(): Promise<Anchor> {
    const { anchor, source } = this.reading;
    if (anchor) return reopened(anchor);
    throw new Error(`${source} does not say which file this is of. Move through the proof to have it printed again.`);
  }

  text(index: number): Promise<ShownText> {
    const known = this.explained.get(index) ?? this.explain(index, this.requests.token);
    this.explained.set(index, known);
    return known;
  }

  /** Whether an answer of `text` has not been dropped since. */
  isLatest(index: number, answer: Promise<ShownText>): boolean {
    return this.explained.get(index) === answer;
  }

  async symbol(text: string, at: Position): Promise<SymbolInText | null> {
    return this.server.request("notascope/explainTextAt", { ...(await this.params()), text, at });
  }

  /** With no version: a goal stays on show while its file is edited. */
  private async params(): Promise<{ textDocument: { uri: string }; position: Position }> {
    const { uri, ...position } = placeOf(await this.place());
    return { textDocument: { uri }, position };
  }

  private async explain(index: number, token: vscode.CancellationToken): Promise<ShownText> {
    const original = this.reading.texts[index] ?? "";
    const ask = async (text: string): Promise<ExplainedText> =>
      this.server.request("notascope/explainText", { ...(await this.params()), text }, token);
    try {
      if (original.length > MAX_CHARACTERS) throw new Error("This text is too long to be read. Select a part of it.");
      const asPrinted = await ask(original);
      const isVerified = this.verify(index, asPrinted);
      let shown = this.unfolded.get(index) ?? { text: original, marked: [] };
      if (this.isGrouped) {
        const params = { ...(await this.params()), text: shown.text };
        shown = {
          text: edited(shown.text, await this.server.request("notascope/groupText", params, token)),
          marked: [],
        };
      }
      const explanation = shown.text === original ? asPrinted : await ask(shown.text);
      return shownText(shown, explanation, isVerified ? undefined : UNVERIFIED);
    } catch (error) {
      if (isOutdated(error) && !token.isCancellationRequested) return this.explain(index, token);
      return plainText(original, [messageOf(error)]);
    }
  }

  /** Throws if a checker's text no longer means what it did, and gives false if that cannot be told. */
  private verify(index: number, explanation: ExplainedText): boolean {
    const { printed, anchor } = this.reading;
    const [first, now] = [this.firstMeanings.get(index), meaningsIn(explanation)];
    if (!printed || first === now) return true;
    if (first !== undefined) throw new Error(READS_OTHERWISE);
    if (anchor?.isEditedAbove) return explanation.uses.length === 0;
    this.firstMeanings.set(index, now);
    return true;
  }
}
