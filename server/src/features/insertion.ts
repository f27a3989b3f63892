import type { Sentence } from "../syntax/source";
import type { Document } from "../workspace/document";
import type { Edit } from "./action";

export function lineEnding(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** What stands between the start of its line and a sentence. */
function lead({ source: { text }, offset }: Sentence): string {
  return offset === 0 ? "" : text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
}

/** Puts a command before a sentence: on a line of its own with the same indentation, unless they must share one. */
export function insertBefore(sentence: Sentence, command: string): Edit {
  const indentation = lead(sentence);
  const gap = /^[ \t]*$/.test(indentation) ? lineEnding(sentence.source.text) + indentation : " ";
  return { start: sentence.offset, end: sentence.offset, text: command + gap };
}

/** Puts a command after a sentence, on a new line unless more follows on this one. */
export function insertAfter(sentence: Sentence, command: string): Edit {
  const { text } = sentence.source;
  const end = sentence.offset + sentence.text.length;
  const lineEnd = text.indexOf("\n", end);
  const isLast = text.slice(end, lineEnd < 0 ? undefined : lineEnd).trim() === "";
  const gap = isLast ? lineEnding(text) + (/^[ \t]*/.exec(lead(sentence))?.[0] ?? "") : " ";
  return { start: end, end, text: gap + command };
}

/** Puts a command where it is read in `document.stateAt(offset)`: before the sentence at an offset, or between two. */
export function insertAt(document: Document, offset: number, command: string): Edit {
  const index = document.indexAt(offset);
  const next = document.site(index)?.sentence;
  const ended = next && next.offset + next.text.length === offset && next.text.endsWith(".");
  if (next) return ended ? insertAfter(next, command) : insertBefore(next, command);
  const last = index > 0 ? document.site(index - 1)?.sentence : undefined;
  return last ? insertAfter(last, command) : { start: 0, end: 0, text: command + lineEnding(document.text) };
}

/** Removes a sentence, with its line if it has one to itself. */
export function removeSentence(sentence: Sentence): Edit {
  const { text } = sentence.source;
  const before = lead(sentence);
  const end = sentence.offset + sentence.text.length;
  const blanks = /[ \t]*(\r?\n|$)?/y;
  blanks.lastIndex = end;
  const [after = "", lineEnd] = blanks.exec(text) ?? [];
  if (lineEnd === undefined) return { start: sentence.offset, end: end + after.length, text: "" };
  const start = sentence.offset - (before.length - before.trimEnd().length);
  return { start, end: end + after.length - (before.trim() === "" ? 0 : lineEnd.length), text: "" };
}
