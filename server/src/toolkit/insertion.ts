import type { Site } from "../state/site";
import type { Sentence, Source } from "../syntax/source";
import { commentEnd } from "../syntax/trivia";
import type { Document } from "../workspace/document";
import { anchored, insert, startOf, type Edit, type Replacement } from "./edits";
import { isProofTerm } from "./scripts";

export function lineEnding(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** What stands between the start of its line and an offset. */
export function lead(text: string, offset: number): string {
  return offset === 0 ? "" : text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
}

/** A line break, and the indentation of a sentence's line. */
export function lineBreakAt({ source: { text }, offset }: Sentence): string {
  return lineEnding(text) + (/^[ \t]*/.exec(lead(text, offset))?.[0] ?? "");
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
  const gap = /^[ \t]*$/.test(indentation) ? lineEnding(text) + indentation : " ";
  return insert({ sentence }, start - sentence.offset, command + gap);
}

/** Puts a command after a sentence and the comments on its line: on a new line, unless another sentence follows. */
export function insertAfter(sentence: Sentence, command: string): Edit {
  const {
    source: { text },
    offset,
    text: own,
  } = sentence;
  const blanks = /[ \t]*/y;
  const afterBlanks = (at: number): number => ((blanks.lastIndex = at), blanks.test(text) ? blanks.lastIndex : at);
  const end = offset + own.length;
  let at = afterBlanks(end);
  while (text.startsWith("(*", at) && commentEnd(text, at) > 0) at = afterBlanks(commentEnd(text, at));
  if (!"\r\n".includes(text.charAt(at))) return insert({ sentence }, own.length, ` ${command}`);
  return insert({ sentence }, at - offset, lineBreakAt(sentence) + command);
}

/** Puts a command on the first line of a file's Coq. */
export function insertFirst(source: Source, command: string): Edit {
  return insert({ sentence: startOf(source) }, source.prose?.blocks[0]?.start ?? 0, command + lineEnding(source.text));
}

/** A statement and its `Proof term.`, between which Coq takes no command; any other sentence alone. */
export function inseparable(document: Document, site: Site): { first: Site; last: Site } {
  const index = document.indexAt(site.sentence.offset);
  const next = document.site(index + 1);
  const statement = index > 0 && isProofTerm(site) ? document.site(index - 1) : undefined;
  return { first: statement ?? site, last: next && isProofTerm(next) ? next : site };
}

/** Puts a command where it is read in `document.stateAt(offset)`: before the sentence at an offset, or between two. */
export function insertAt(document: Document, offset: number, command: string): Edit {
  const index = document.indexAt(offset);
  const next = document.site(index);
  if (next) {
    const { sentence } = next;
    const { first, last } = inseparable(document, next);
    const hasEnded = sentence.offset + sentence.text.length === offset && sentence.text.endsWith(".");
    return hasEnded ? insertAfter(last.sentence, command) : insertBefore(first.sentence, command);
  }
  const last = index > 0 ? document.site(index - 1)?.sentence : undefined;
  return last ? insertAfter(last, command) : insertFirst(document.source, command);
}

/** Removes a sentence, with its line if it has one to itself. It undoes each of the insertions above. */
export function removeSentence(sentence: Sentence): Edit {
  return anchored(sentence, removal(sentence));
}

function removal({ source: { text }, offset, text: own }: Sentence): Replacement {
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
