import * as vscode from "vscode";
import type { Location, Position, Range } from "vscode-languageclient";
import type { PositionParams } from "../../server/src/protocol/common";
import { isCoq } from "./language";

/** Where a question is asked: a position in one version of a document. */
export interface Anchor {
  readonly document: vscode.TextDocument;
  readonly version: number;
  readonly position: vscode.Position;
}

/** The cursor of the Coq file in sight, which need not have the focus: a proof checker's goals may. */
export function cursorAnchor(): Anchor | undefined {
  const editor = editorWhere(isCoq);
  if (!editor) return undefined;
  const { document, selection } = editor;
  // A symbol that was selected by a double click ends at the cursor, where another may begin.
  return { document, version: document.version, position: selection.isSingleLine ? selection.start : selection.active };
}

/** A place that a hover's link was made for. */
export interface HoveredPlace extends Position {
  readonly uri: string;
}

export function anchorAt({ uri, line, character }: HoveredPlace): Anchor | undefined {
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
  return document && { document, version: document.version, position: new vscode.Position(line, character) };
}

export function placeOf({ document, position }: Pick<Anchor, "document" | "position">): HoveredPlace {
  return { uri: document.uri.toString(), line: position.line, character: position.character };
}

export function isSameAnchor(one: Anchor, other: Anchor | undefined): boolean {
  return one.document === other?.document && one.version === other.version && one.position.isEqual(other.position);
}

export function paramsAt({ document, version, position }: Anchor): PositionParams {
  return {
    textDocument: { uri: document.uri.toString(), version },
    position: { line: position.line, character: position.character },
  };
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function isAt({ document, position }: Anchor, { uri, range }: Location): boolean {
  return document.uri.toString() === vscode.Uri.parse(uri).toString() && position.isEqual(toRange(range).start);
}

export async function goTo({ uri, range }: Location, preserveFocus = false): Promise<void> {
  const { start } = toRange(range);
  await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    selection: new vscode.Range(start, start),
    preserveFocus,
  });
}

function editorWhere(shows: (document: vscode.TextDocument) => boolean): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor && shows(editor.document));
}

export function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  return editorWhere((shown) => shown === document);
}
