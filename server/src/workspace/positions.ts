import { TextDocument, type Position, type Range } from "vscode-languageserver-textdocument";
import { cached } from "../state/lazy";
import type { Place, Sentence, Source, Span } from "../syntax/source";
import { difference } from "./difference";

export type { Position, Range };

export type Text = Pick<Source, "text">;

const known = new WeakMap<Text, { text: string; readonly lines: TextDocument }>();

/** After an edit, only the lines that it touches are found again. */
function linesOf(source: Text): TextDocument {
  const { text } = source;
  const kept = cached(known, source, () => ({ text, lines: TextDocument.create("", "", 0, text) }));
  const { lines } = kept;
  if (kept.text !== text) {
    const { start, oldEnd, newEnd } = difference(kept.text, text);
    // From the start of a line to the start of another, so that no `\r\n` is cut in two.
    const from = { line: Math.max(0, lines.positionAt(start).line - 1), character: 0 };
    const to = { line: lines.positionAt(oldEnd).line + 2, character: 0 };
    const changed = text.slice(lines.offsetAt(from), lines.offsetAt(to) + newEnd - oldEnd);
    TextDocument.update(lines, [{ range: { start: from, end: to }, text: changed }], 0);
  }
  kept.text = text;
  return lines;
}

/** Lines and columns count from 0, and columns are in UTF-16 units. */
export function positionAt(source: Text, offset: number): Position {
  return linesOf(source).positionAt(offset);
}

export function offsetAt(source: Source, position: Position): number {
  return linesOf(source).offsetAt(position);
}

export function rangeIn({ source, offset }: Sentence, { start, end }: Span): Range {
  return { start: positionAt(source, offset + start), end: positionAt(source, offset + end) };
}

export function rangeOf(place: Place): Range {
  return rangeIn(place.sentence, place);
}

/** A range as offsets from the start of the file. */
export function spanOf(source: Source, { start, end }: Range): Span {
  return { start: offsetAt(source, start), end: offsetAt(source, end) };
}
