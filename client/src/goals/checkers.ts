import * as vscode from "vscode";
import { isCoq } from "../language";
import { cursorAnchor, paramsAt, toRange } from "../places";
import { anchorTo, type SentenceAnchor } from "./anchor";
import { History } from "./history";
import { coqLspTexts, vsRocqTexts, type CoqLspAnswer, type VsRocqState } from "./printed";

/** Texts to read as at a place. Plain data, so that it can be stored. */
export interface Reading {
  /** Where they come from, for the user. */
  readonly source: string;
  /** Undefined if nothing tells which file they are of. */
  readonly anchor: SentenceAnchor | undefined;
  readonly texts: readonly string[];
  /** Set if a checker has printed them at that very place. */
  readonly printed?: { readonly hasGoals: boolean };
}

interface Exports {
  readonly onUserGoals?: (listener: (answer: CoqLspAnswer) => void) => vscode.Disposable;
  readonly goalsRequest?: (params: object) => Promise<CoqLspAnswer>;
  readonly onProofStateChanged?: (listener: (state: VsRocqState) => void) => vscode.Disposable;
}

const COQ_LSP = "ejgallego.coq-lsp";
const VSROCQ = "rocq-prover.vsrocq";
const LANGUAGES = { [COQ_LSP]: ["coq", "markdown", "latex"], [VSROCQ]: ["rocq"] };

type Id = keyof typeof LANGUAGES;

function serves(id: Id, document: vscode.TextDocument): boolean {
  return LANGUAGES[id].includes(document.languageId) && isCoq(document);
}

export function isCheckedByCoqLsp(document: vscode.TextDocument): boolean {
  return vscode.extensions.getExtension(COQ_LSP) !== undefined && serves(COQ_LSP, document);
}

/** Listens to each proof checker that exports its proof state, from when it has a document of its own. */
export class Checkers implements vscode.Disposable {
  private readonly history = new History();
  private readonly subscriptions: vscode.Disposable[];
  /** A listener makes coq-lsp print each goal twice, so it gets none until the view has been opened. */
  private readonly wanted = new Set<Id>([VSROCQ]);
  private readonly connected = new Map<Id, Promise<Exports | undefined>>();
  /** What coq-lsp's last answer on show was for. */
  private latest: { document: vscode.TextDocument; position: vscode.Position; version: number } | undefined;

  constructor(private readonly show: (reading: Reading) => void) {
    this.subscriptions = [
      this.history,
      vscode.extensions.onDidChange(() => this.connect()),
      vscode.workspace.onDidOpenTextDocument(() => this.connect()),
    ];
    this.connect();
  }

  dispose(): void {
    for (const each of this.subscriptions) each.dispose();
  }

  followAll(): void {
    this.wanted.add(COQ_LSP);
    this.connect();
  }

  /** What the view can promise with the checkers that are installed. */
  async promise(): Promise<string> {
    const copy = "copy a goal or an error message, and put the cursor where it belongs.";
    const vsRocq = vscode.extensions.getExtension<Exports | undefined>(VSROCQ);
    const exports = await this.connected.get(VSROCQ);
    const name = vscode.extensions.getExtension(COQ_LSP) ? "coq-lsp" : exports?.onProofStateChanged && "VsRocq";
    if (exports && !exports.onProofStateChanged)
      return `VsRocq ${(vsRocq?.packageJSON as { version: string }).version} does not share its goals with other extensions. To read one here, ${copy}`;
    return name
      ? `The goals of ${name} show here as you move through a proof. For any other text, ${copy}`
      : `With coq-lsp, or a VsRocq newer than 2.4.3, the goals show here as you move through a proof. Without, ${copy}`;
  }

  /** Asks coq-lsp. VsRocq cannot be asked, and is listened to from the start instead. */
  async goalsAtCursor(): Promise<Reading | undefined> {
    const anchor = cursorAnchor();
    const exports = await this.connected.get(COQ_LSP);
    try {
      const answer = anchor && (await exports?.goalsRequest?.({ ...paramsAt(anchor), pp_format: "Str" }));
      return answer?.goals?.goals.length ? this.ofCoqLsp(answer) : undefined;
    } catch {
      // It does not run, or does not check this file. Its own panel says so.
      return undefined;
    }
  }

  private connect(): void {
    for (const id of this.wanted) {
      const extension = vscode.extensions.getExtension<Exports | undefined>(id);
      if (!extension || this.connected.has(id)) continue;
      if (extension.isActive || vscode.workspace.textDocuments.some((document) => serves(id, document)))
        this.connected.set(id, this.follow(extension));
    }
  }

  private async follow(extension: vscode.Extension<Exports | undefined>): Promise<Exports | undefined> {
    // If it does not start, VS Code tells the user why.
    const exports = await extension.activate().then(null, () => undefined);
    const show = (reading: Reading | undefined): void => reading && this.show(reading);
    const listening =
      exports?.onUserGoals?.((answer) => show(this.ofCoqLsp(answer))) ??
      exports?.onProofStateChanged?.((state) => show(this.ofVsRocq(state)));
    if (listening) this.subscriptions.push(listening);
    return exports;
  }

  /** Undefined for an answer that a later one has overtaken, or whose place has moved since it was asked for. */
  private ofCoqLsp(answer: CoqLspAnswer): Reading | undefined {
    const { history, latest } = this;
    const document = history.document(vscode.Uri.parse(answer.textDocument.uri).toString());
    if (!document) return undefined;
    const position = new vscode.Position(answer.position.line, answer.position.character);
    const version = answer.textDocument.version ?? document.version;
    const order = history.lastVisit(document, position)?.order ?? Infinity;
    const isOvertaken =
      latest &&
      (order < (history.lastVisit(latest.document, latest.position)?.order ?? 0) ||
        (latest.document === document && version < Math.min(latest.version, document.version)));
    if (isOvertaken || history.isEditedBefore(document, position, version)) return undefined;
    this.latest = { document, position, version };
    const anchor = anchorTo(document, position, answer.range ? toRange(answer.range) : undefined);
    const printed = { hasGoals: !!answer.goals?.goals.length };
    return { source: "coq-lsp", anchor, texts: coqLspTexts(answer), printed };
  }

  /** It names no document, and the user may have left the one that it is for. */
  private ofVsRocq(state: VsRocqState): Reading {
    const range = state.range ? toRange(state.range) : undefined;
    const [document, another] = range ? this.history.documentsWith(range) : [];
    const anchor =
      range && document && !another ? anchorTo(document, range.end, range.isEmpty ? undefined : range) : undefined;
    const printed = { hasGoals: !!(state.proof ?? state.pp_proof)?.goals.length };
    return { source: "VsRocq", anchor, texts: vsRocqTexts(state), printed };
  }
}
