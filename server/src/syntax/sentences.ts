import { isBlank } from "./characters";
import type { Grammar } from "./terms/grammar";
import { dotIsPartOfNotation } from "./terms/dotted-notations";
import { commentEnd, quotationEnd, skipTrivia, stringEnd } from "./trivia";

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

/** Whether the dot before `end`, which a blank follows, is the last of its sentence. */
export function endsSentence(text: string, start: number, end: number, grammar: Grammar): boolean {
  if (text[end - 2] === "." && text[end - 3] !== ".") return false;
  return grammar.dottedPatterns().length === 0 || !dotIsPartOfNotation(text.slice(start, end), grammar);
}

const FLAT_COMMENT = String.raw`\(\*[^*("]*(?:(?:\*(?!\))|\((?!\*))[^*("]*){0,999}\*\)`;
const NOT_THE_END = String.raw`\.\.(?!\.)|\.(?=[^ \t\r\n.])|\((?!\*)|:(?!\{\{)|\n(?![ \t]*[A-Z#])|"[^"\n]*"|${FLAT_COMMENT}`;
/** A sentence with no nested comment, no quotation, and no line that may start a command. */
const PLAIN_SENTENCE = String.raw`[^.(:"\n]*(?:(?:${NOT_THE_END})[^.(:"\n]*){0,999}\.(?:\.\.)?(?=[ \t\r\n])`;
/** A plugin's command may start in lower case, as `mlock Definition` does. */
const TACTIC_START = String.raw`[a-z](?![\w.]*\s*(?:\(\*|\s[A-Z][a-z]{2,}[A-Za-z]*\s))`;
/** Commands start with a capital or an attribute. Those named here are the commonest that change nothing. */
const INERT_START = String.raw`(?=${TACTIC_START}|(?:Proof|Qed|Register)[ .]|Defined\.)`;
const INERT = new RegExp(
  `(?:[ \\t\\r\\n]+|${FLAT_COMMENT}|${BULLET_OR_BRACE.source}|${INERT_START}${PLAIN_SENTENCE}){0,999}`,
  "y",
);

/** Passes over blanks, comments and tactics. It takes a whole proof at once, which makes a library's almost free. */
export function skipInertSentences(text: string, start: number, grammar: Grammar): number {
  if (grammar.dottedPatterns().length > 0) return skipTrivia(text, start);
  INERT.lastIndex = start;
  INERT.test(text);
  return skipTrivia(text, INERT.lastIndex);
}
