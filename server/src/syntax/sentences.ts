import { isBlank } from "./characters";
import type { Grammar } from "./terms/grammar";
import { dotIsPartOfNotation } from "./terms/dotted-notations";
import { commentEnd, quotationEnd, stringEnd } from "./trivia";

const BULLET_OR_BRACE = /-+|\++|\*+|[{}]|(?:\d+|\[\s*[^\s[\]]+\s*\])\s*:\s*\{/y;
const SENTENCE_MARK = /\.(?![^ \t\r\n])|\(\*|"|:\{\{/g;

/** The end of the bullet or brace at `start`, which is a sentence of its own, or -1. */
export function bulletEnd(text: string, start: number): number {
  const code = text.charCodeAt(start);
  if (code >= 65 && code <= 122 && code !== 91) return -1;
  BULLET_OR_BRACE.lastIndex = start;
  return BULLET_OR_BRACE.test(text) ? BULLET_OR_BRACE.lastIndex : -1;
}

/**
 * Where the sentence that starts at `start` ends. It is found without tokens, which makes skimming a library fast;
 * only a notation that holds a dot calls for the parser. With no final dot, the sentence takes the rest of the text.
 */
export function sentenceEnd(text: string, start: number, grammar: Grammar): number {
  const bullet = bulletEnd(text, start);
  if (bullet >= 0) return bullet;
  for (let at = start; at >= 0;) {
    SENTENCE_MARK.lastIndex = at;
    if (!SENTENCE_MARK.test(text)) break;
    at = SENTENCE_MARK.lastIndex;
    const last = text[at - 1];
    if (last === "*") at = commentEnd(text, at - 2);
    else if (last === '"') at = stringEnd(text, at - 1);
    else if (last === "{") at = quotationEnd(text, at - 2);
    else if (endsSentence(text, start, at, grammar)) return at;
  }
  let end = text.length;
  while (end > start + 1 && isBlank(text.charCodeAt(end - 1))) end--;
  return end;
}

function endsSentence(text: string, start: number, end: number, grammar: Grammar): boolean {
  if (text[end - 2] === "." && text[end - 3] !== ".") return false;
  return grammar.dottedPatterns().length === 0 || !dotIsPartOfNotation(text.slice(start, end), grammar);
}
