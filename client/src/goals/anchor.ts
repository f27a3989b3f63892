// The place at which a goal was printed. It moves with its sentence, and outlives its editor and its window.
import * as vscode from "vscode";
import type { Anchor } from "../places";
import type { Span } from "./messages";

/** Plain data, so that it can be stored. */
export interface SentenceAnchor {
  readonly uri: string;
  readonly offset: number;
  readonly line: number;
  /** Undefined once it has been deleted. */
  readonly sentence: Span | undefined;
  /** Of the text before the offset, which tells of the changes that no editor made. */
  readonly digest: number;
  readonly isEditedAbove: boolean;
}

function located(document: vscode.TextDocument, offset: number): Pick<SentenceAnchor, "offset" | "line" | "digest"> {
  const text = document.getText();
  let digest = 0;
  for (let at = 0; at < offset; at++) digest = (Math.imul(digest, 31) + text.charCodeAt(at)) | 0;
  return { offset, line: document.positionAt(offset).line, digest };
}

/** With no `range`, the position's line stands for the sentence. */
export function anchorTo(document: vscode.TextDocument, given: vscode.Position, range?: vscode.Range): SentenceAnchor {
  const position = document.validatePosition(given);
  const { range: line, firstNonWhitespaceCharacterIndex: indent } = document.lineAt(position);
  const { start, end } = range ?? line.with(line.start.translate(0, indent));
  return {
    uri: document.uri.toString(),
    sentence: { start: document.offsetAt(start), end: document.offsetAt(end) },
    isEditedAbove: false,
    ...located(document, document.offsetAt(position)),
  };
}

export function afterEdit(anchor: SentenceAnchor, event: vscode.TextDocumentChangeEvent): SentenceAnchor {
  let { offset, sentence, isEditedAbove } = anchor;
  for (const { rangeOffset: from, rangeLength, text } of event.contentChanges) {
    if (!sentence) break;
    const { start, end } = sentence;
    const to = from + rangeLength;
    // What is typed at the start of the sentence comes before it, and what is typed at its end comes after it.
    const moved = (at: number): number =>
      to <= at && from < Math.max(at, end) ? at + text.length - rangeLength : Math.min(at, from);
    const isDeleted = start < end ? from <= start && end <= to : from < start && end < to;
    isEditedAbove ||= from <= start && from < end;
    offset = moved(offset);
    sentence = isDeleted ? undefined : { start: moved(start), end: moved(end) };
  }
  return { ...anchor, sentence, isEditedAbove, ...(sentence && located(event.document, offset)) };
}

/** Opens the file again if its editor has been closed. Throws if the place is gone. */
export async function reopened({ uri, sentence, offset, digest }: SentenceAnchor): Promise<Anchor> {
  if (!sentence) throw new Error("Its sentence has been deleted, so the symbols can no longer be read.");
  const file = vscode.Uri.parse(uri);
  const document =
    vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri) ??
    (file.scheme === "untitled"
      ? undefined
      : await vscode.workspace.openTextDocument(file).then(null, () => undefined));
  if (!document) throw new Error("Its file is gone, so the symbols can no longer be read.");
  if (located(document, offset).digest !== digest)
    throw new Error("Its file has changed since, so the symbols can no longer be read.");
  return { document, version: document.version, position: document.positionAt(offset) };
}
