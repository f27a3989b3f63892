// What the user has lately done, which tells what a proof checker's answer is an answer to.
import * as vscode from "vscode";
import { isCoq } from "../language";

export interface Visit {
  readonly document: vscode.TextDocument;
  readonly position: vscode.Position;
  /** A later visit has a higher one. */
  readonly order: number;
  readonly time: number;
}

interface Edit {
  readonly document: vscode.TextDocument;
  /** The one that it made. */
  readonly version: number;
  readonly start: vscode.Position;
}

const MAX_KEPT = 200;
/** How long a checker may take to answer for a file that the user has left. */
const ANSWER_MS = 60_000;

function keep<T>(list: T[], item: T): void {
  if (list.push(item) > MAX_KEPT) list.shift();
}

/** Whether a range has the looks of one sentence: a bullet, a brace, or text up to a final dot. */
function isSentence(document: vscode.TextDocument, range: vscode.Range): boolean {
  if (!document.validateRange(range).isEqual(range)) return false;
  const [text, start, end] = [document.getText(), document.offsetAt(range.start), document.offsetAt(range.end)];
  const own = text.slice(start, end);
  if (/^(?:[-+*]+|[^.]*\{|\})$/.test(own)) return true;
  return /^\S[^]*\.$/.test(own) && /^[\s{}*+)-]?$/.test(text.charAt(start - 1)) && text.charAt(end).trim() === "";
}

function isAtSentence({ document, position }: Visit, range: vscode.Range): boolean {
  const isAfter = position.isAfter(range.end) && document.getText(new vscode.Range(range.end, position)).trim() === "";
  return range.contains(position) || isAfter;
}

export class History implements vscode.Disposable {
  private readonly visits: Visit[] = [];
  private readonly edits: Edit[] = [];
  private readonly subscriptions: vscode.Disposable;

  constructor() {
    this.subscriptions = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor((editor) => this.visit(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.visit(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        for (const { range } of isCoq(document) ? contentChanges : [])
          keep(this.edits, { document, version: document.version, start: range.start });
      }),
    );
    for (const editor of [...vscode.window.visibleTextEditors, vscode.window.activeTextEditor]) this.visit(editor);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private visit(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isCoq(editor.document)) return;
    const order = (this.visits.at(-1)?.order ?? 0) + 1;
    keep(this.visits, { document: editor.document, position: editor.selection.active, order, time: Date.now() });
  }

  /** The document with this URI, even if it has just been closed. */
  document(uri: string): vscode.TextDocument | undefined {
    const known = [...vscode.workspace.textDocuments, ...this.visits.map(({ document }) => document).reverse()];
    return known.find((each) => each.uri.toString() === uri);
  }

  lastVisit(document: vscode.TextDocument, position: vscode.Position): Visit | undefined {
    return this.visits.findLast((each) => each.document === document && each.position.isEqual(position));
  }

  isEditedBefore(document: vscode.TextDocument, position: vscode.Position, since: number): boolean {
    return this.edits.some(
      (each) => each.document === document && each.version > since && each.start.isBefore(position),
    );
  }

  /**
   * The documents that a sentence may be of, given only its range: those in recent use that have a sentence there,
   * and of these the one whose cursor was last at it, if there is one.
   */
  documentsWith(range: vscode.Range): vscode.TextDocument[] {
    const leftAt = (at: number): number => this.visits[at + 1]?.time ?? Date.now();
    const recent = this.visits.filter((_, at) => Date.now() - leftAt(at) < ANSWER_MS);
    const inSight = vscode.window.visibleTextEditors.map(({ document }) => document).filter(isCoq);
    const documents = [...new Set([...inSight, ...recent.map(({ document }) => document)])];
    const fitting = documents.filter((document) => isSentence(document, range));
    const among = fitting.length > 0 ? fitting : documents;
    const asked = recent.findLast((visit) => among.includes(visit.document) && isAtSentence(visit, range));
    return asked ? [asked.document] : fitting;
  }
}
