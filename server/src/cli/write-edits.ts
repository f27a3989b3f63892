import { accessSync, constants, readFileSync } from "node:fs";
import { TextDocument } from "vscode-languageserver-textdocument";
import writeFileAtomic from "write-file-atomic";
import { decodeSource, type TextEdit } from "../index";

/** A file's text, and the edits of each fix in turn. */
export interface Fixes {
  readonly text: string;
  readonly steps: readonly (readonly TextEdit[])[];
}

/** What one to three bytes that are not UTF-8 are read as. */
const UNREADABLE = "\ufffd";

/** Where each UTF-16 unit of a text starts in the bytes that it was read from, and then where they end. */
function byteOffsets(bytes: Buffer, text: string): number[] {
  let at = bytes.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0;
  const offsets = [at];
  for (const character of text) {
    if (character !== UNREADABLE) at += Buffer.byteLength(character);
    else at += [3, 2].find((size) => bytes.toString("utf8", at, at + size) === UNREADABLE) ?? 1;
    offsets.push(...Array<number>(character.length).fill(at));
  }
  return offsets;
}

function edited(bytes: Buffer, edits: readonly TextEdit[]): Buffer {
  if (edits.some(({ newText }) => newText.includes(UNREADABLE)))
    throw new Error("an edit would lose characters that are not UTF-8. Save the file as UTF-8");
  const text = new TextDecoder().decode(bytes);
  const [lines, offsets] = [TextDocument.create("", "", 0, text), byteOffsets(bytes, text)];
  const spans = edits.map(({ range, newText }) => ({
    start: lines.offsetAt(range.start),
    end: lines.offsetAt(range.end),
    newText,
  }));
  const pieces: Buffer[] = [];
  let kept: number | undefined = 0;
  for (const { start, end, newText } of spans.sort((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(bytes.subarray(kept, offsets[start]), Buffer.from(newText));
    kept = offsets[end];
  }
  return Buffer.concat([...pieces, bytes.subarray(kept)]);
}

/**
 * The bytes after the fixes: those that no edit touches stay as they are. Undefined if they are not of that text.
 * Throws if an edit copies text that is not UTF-8.
 */
export function fixedBytes(bytes: Buffer, { text, steps }: Fixes): Buffer | undefined {
  const read = decodeSource(bytes);
  return "text" in read && read.text === text ? steps.reduce(edited, bytes) : undefined;
}

/** Throws if the file is read-only, or has changed since it was read. */
export function bytesToWrite(file: string, fixes: Fixes): Buffer {
  accessSync(file, constants.W_OK);
  const bytes = fixedBytes(readFileSync(file), fixes);
  if (!bytes) throw new Error("it has changed in the meantime");
  return bytes;
}

/** Replaces a file in one step, and keeps its mode. */
export function writeFixes(file: string, fixes: Fixes): void {
  writeFileAtomic.sync(file, bytesToWrite(file, fixes));
}
