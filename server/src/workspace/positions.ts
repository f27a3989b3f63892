import { TextDocument, type Position, type Range } from "vscode-languageserver-textdocument";
import type { Place, Sentence, Source, Span } from "../syntax/source";

export type { Position, Range };

const known = new WeakMap<Source, TextDocument>();

function linesOf(source: Source): TextDocument {
  let lines = known.get(source);
  if (lines?.getText() !== source.text) known.set(source, (lines = TextDocument.create("", "", 0, source.text)));
  return lines;
}

/** Lines and columns count from 0, and columns are in UTF-16 units. */
export function positionAt(source: Source, offset: number): Position {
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
