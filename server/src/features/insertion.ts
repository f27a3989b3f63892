import type { Sentence } from "../syntax/source";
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
