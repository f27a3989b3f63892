// What the proof checker says too is said once.
import * as vscode from "vscode";
import { isCheckedByCoqLsp } from "./checkers";

type Publish = (uri: vscode.Uri, diagnostics: vscode.Diagnostic[]) => void;

const { Error, Warning, Hint } = vscode.DiagnosticSeverity;

export function isOfChecker({ source }: vscode.Diagnostic): boolean {
  return source !== "notascope";
}

/** Coq stops at a sentence's first error, and may mark another part of it. It warns of many other things too. */
function isSameMistake(own: vscode.Diagnostic, other: vscode.Diagnostic, document: vscode.TextDocument): boolean {
  const isOfNotations = /notation|scope|level|delimit/i.test(other.message);
  if (own.severity !== other.severity || !(own.severity === Error || (own.severity === Warning && isOfNotations)))
    return false;
  const [first, second] = own.range.start.isBefore(other.range.start) ? [own, other] : [other, own];
  if (first.range.end.isAfter(second.range.start)) return true;
  const between = document
    .getText()
    .slice(document.offsetAt(first.range.end) - 1, document.offsetAt(second.range.start));
  return !/(?<!\.)\.\s/.test(between);
}

/** A report that the checker has made too becomes a hint: Problems leaves it out, and its hover and its fixes stay. */
export class SharedReports implements vscode.Disposable {
  private readonly published = new Map<string, { own: vscode.Diagnostic[]; publish: Publish; shared: string }>();
  private readonly subscription = vscode.languages.onDidChangeDiagnostics(({ uris }) =>
    uris.forEach((uri) => this.update(uri)),
  );

  dispose(): void {
    this.subscription.dispose();
  }

  set(uri: vscode.Uri, own: vscode.Diagnostic[], publish: Publish): void {
    this.published.set(uri.toString(), { own, publish, shared: "not yet published" });
    this.update(uri);
    if (own.length === 0) this.published.delete(uri.toString());
  }

  /** The server has stopped, and its reports are gone. */
  clear(): void {
    this.published.clear();
  }

  private update(uri: vscode.Uri): void {
    const entry = this.published.get(uri.toString());
    if (!entry) return;
    const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
    const others = vscode.languages.getDiagnostics(uri).filter(isOfChecker);
    const isShared = entry.own.map((own) => !!document && others.some((other) => isSameMistake(own, other, document)));
    if (entry.shared === isShared.join()) return;
    entry.shared = isShared.join();
    const asHint = (own: vscode.Diagnostic): vscode.Diagnostic =>
      Object.assign(new vscode.Diagnostic(own.range, own.message), own, { severity: Hint });
    entry.publish(
      uri,
      entry.own.map((own, at) => (isShared[at] ? asHint(own) : own)),
    );
  }
}

/** coq-lsp's outline has each `Infix` and each `Notation` with a string, and none of the other declarations. */
export function withoutCheckersSymbols(
  symbols: (vscode.DocumentSymbol | vscode.SymbolInformation)[],
  document: vscode.TextDocument,
): vscode.DocumentSymbol[] {
  const isListed = ({ range }: vscode.DocumentSymbol): boolean =>
    /^(?:#\[[^\]]*\]\s*|(?:Local|Global)\s+)*(?:Notation|Infix)\s*"/.test(document.getText(range));
  return (symbols as vscode.DocumentSymbol[]).filter((symbol) => !(isCheckedByCoqLsp(document) && isListed(symbol)));
}
