import { accessSync, constants, readFileSync } from "node:fs";
import { TextDocument } from "vscode-languageserver-textdocument";
import writeFileAtomic from "write-file-atomic";
import { finish, UnreadableFile, type Service, type TextEdit } from "../../index";

/** A file's text, and the edits of each fix in turn. */
export interface Fixes {
  readonly text: string;
  readonly steps: readonly (readonly TextEdit[])[];
}

const linesIn = (text: string): TextDocument => TextDocument.create("", "", 0, text);

/** Applies the preferred fixes one at a time, since one may cure or move another. Each must leave fewer reports. */
function stepsFor(service: Service, file: string, original: string): TextEdit[][] {
  const lineEnd = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
  const steps: TextEdit[][] = [];
  let [text, count] = [original, finish(service.reports(file)).length];
  for (let passedOver = 0; ;) {
    const edits = finish(service.preferredFixes(file))[passedOver]?.changes[0]?.edits;
    if (!edits) return steps;
    const step = edits.map(({ range, newText }) => ({ range, newText: newText.replace(/\r\n?|\n/g, lineEnd) }));
    const fixed = TextDocument.applyEdits(linesIn(text), step);
    service.change(file, fixed);
    const left = finish(service.reports(file)).length;
    if (left < count) {
      [text, count] = [fixed, left];
      steps.push(step);
    } else {
      service.change(file, text);
      passedOver++;
    }
  }
}

/** `given` stands in for the file. */
export function fixesOf(service: Service, file: string, given: string | undefined): Fixes {
  const none = { text: "", steps: [] };
  try {
    // Closing a file frees libraries, so only one that has a fix is opened.
    if (given === undefined && finish(service.preferredFixes(file)).length === 0) return none;
    const text = given ?? service.text(file);
    service.open(file, text);
    return { text, steps: stepsFor(service, file, text) };
  } catch (error) {
    if (error instanceof UnreadableFile) return none;
    throw error;
  } finally {
    service.close(file);
  }
}

const ENCODINGS = [
  { mark: "fffe", encode: (text: string) => Buffer.from(text, "utf16le") },
  { mark: "feff", encode: (text: string) => Buffer.from(text, "utf16le").swap16() },
  { mark: "efbbbf", encode: (text: string) => Buffer.from(text) },
];

/** The bytes after the fixes: those that no edit touches stay as they are. Undefined if they are not of that text. */
export function fixedBytes(bytes: Buffer, { text, steps }: Fixes): Buffer | undefined {
  const { mark = "", encode = (each: string) => Buffer.from(each) } =
    ENCODINGS.find((each) => bytes.toString("hex", 0, 3).startsWith(each.mark)) ?? {};
  let at = mark.length / 2;
  /** The bytes of each UTF-16 unit. A byte that is not UTF-8 was read as one character of Latin-1. */
  let units: Uint8Array[] = [];
  for (const character of text) {
    const encoded = encode(character);
    const size = encoded.equals(bytes.subarray(at, at + encoded.length)) ? encoded.length : 1;
    if (size === 1 && bytes[at] !== character.charCodeAt(0)) return undefined;
    units.push(bytes.subarray(at, (at += size)));
    if (character.length > 1) units.push(new Uint8Array());
  }
  if (at !== bytes.length) return undefined;
  let lines = linesIn(text);
  for (const step of steps) {
    const edits = step.map(({ range, newText }) => ({
      start: lines.offsetAt(range.start),
      end: lines.offsetAt(range.end),
      newText,
    }));
    for (const { start, end, newText } of edits.sort((a, b) => a.start - b.start).reverse()) {
      const inserted = Array.from({ length: newText.length }, (_, index) => encode(index === 0 ? newText : ""));
      units = units.slice(0, start).concat(inserted, units.slice(end));
    }
    lines = linesIn(TextDocument.applyEdits(lines, [...step]));
  }
  return Buffer.concat([bytes.subarray(0, mark.length / 2), ...units]);
}

/** Replaces a file in one step, and keeps its mode. Throws if it is read-only, or has changed since it was read. */
export function writeFixes(file: string, fixes: Fixes): void {
  accessSync(file, constants.W_OK);
  const bytes = fixedBytes(readFileSync(file), fixes);
  if (!bytes) throw new Error("it has changed in the meantime");
  writeFileAtomic.sync(file, bytes);
}
