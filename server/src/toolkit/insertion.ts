import type { Sentence } from "../syntax/source";
import { commentEnd } from "../syntax/trivia";
import type { Document } from "../workspace/document";
import type { Edit } from "./action";

export function lineEnding(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** What stands between the start of its line and an offset. */
function lead(text: string, offset: number): string {
  return offset === 0 ? "" : text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
}

/** Each is read on the way back to the start of the one around it. */
const MAX_INNER_COMMENTS = 1_000;

/** The start of the comment that only blanks part from an offset. */
function commentBefore(text: string, offset: number): number | undefined {
  const end = text.slice(0, offset).trimEnd().length;
  if (!text.endsWith("*)", end)) return undefined;
  for (let start = end, inner = 0; start > 0 && inner <= MAX_INNER_COMMENTS; inner++) {
    start = text.lastIndexOf("(*", start - 1);
    if (start >= 0 && commentEnd(text, start) === end) return start;
  }
  return undefined;
}

/** Where a sentence starts with the `(** … *)` comments that document it. */
function documentedStart({ source: { text }, offset }: Sentence): number {
  let start = offset;
  for (let at = offset, comment = commentBefore(text, at); comment !== undefined; comment = commentBefore(text, at)) {
    const gap = text.slice(commentEnd(text, comment), at);
    const trailsAnother = gap.includes("\n") && lead(text, comment).trim() !== "";
    if (trailsAnother || (start < offset && /\n\s*\n/.test(gap))) break;
    if (text.startsWith("(**", comment)) start = comment;
    at = comment;
  }
  return start;
}

/** Puts a command before a sentence and its documentation: on a line of its own, unless they must share one. */
export function insertBefore(sentence: Sentence, command: string): Edit {
  const { text } = sentence.source;
  const start = documentedStart(sentence);
  const indentation = lead(text, start);
  return { start, end: start, text: command + (/^[ \t]*$/.test(indentation) ? lineEnding(text) + indentation : " ") };
}

/** Puts a command after a sentence and the comments on its line: on a new line, unless another sentence follows. */
export function insertAfter({ source: { text }, offset, text: own }: Sentence, command: string): Edit {
  const blanks = /[ \t]*/y;
  const afterBlanks = (at: number): number => ((blanks.lastIndex = at), blanks.test(text) ? blanks.lastIndex : at);
  const end = offset + own.length;
  let at = afterBlanks(end);
  while (text.startsWith("(*", at) && commentEnd(text, at) > 0) at = afterBlanks(commentEnd(text, at));
  if (!"\r\n".includes(text.charAt(at))) return { start: end, end, text: ` ${command}` };
  return { start: at, end: at, text: lineEnding(text) + (/^[ \t]*/.exec(lead(text, offset))?.[0] ?? "") + command };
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

/** Removes a sentence, with its line if it has one to itself. It undoes each of the insertions above. */
export function removeSentence({ source: { text }, offset, text: own }: Sentence): Edit {
  const before = lead(text, offset);
  const end = offset + own.length;
  const blanks = /[ \t]*(\r?\n)?/y;
  blanks.lastIndex = end;
  const [after = "", lineEnd = ""] = blanks.exec(text) ?? [];
  if (lineEnd === "" && end + after.length < text.length) return { start: offset, end: end + after.length, text: "" };
  const start = offset - (before.length - before.trimEnd().length);
  if (before.trim() !== "") return { start, end: end + after.length - lineEnd.length, text: "" };
  // The last line has no line end of its own, and takes the one before it.
  const previous = lineEnd === "" && start > 0 ? (text.endsWith("\r\n", start) ? 2 : 1) : 0;
  return { start: start - previous, end: end + after.length, text: "" };
}
