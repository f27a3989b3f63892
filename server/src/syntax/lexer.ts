import { codeAt, identifierEnd, isDigit, isLetter, startsIdentifier, widthOf } from "./characters";
import { LONG_HEAD, type Keywords } from "./keywords";
import type { Span } from "./source";
import { quotationEnd, skipTrivia, stringEnd } from "./trivia";

/** An `identifier` may be qualified. `evar` is the `?` of `?x`. `invalid` is text on which Coq's lexer fails. */
export type TokenKind = "identifier" | "keyword" | "number" | "string" | "evar" | "quotation" | "invalid" | "end";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

const NUMBER =
  /0[xX][\da-fA-F][\da-fA-F_]*(?:\.[\da-fA-F_]+)?(?:[pP][+-]?\d[\d_]*)?|\d[\d_]*(?:\.[\d_]+)?(?:[eE][+-]?\d[\d_]*)?/y;

function numeralEnd(text: string, start: number): number {
  NUMBER.lastIndex = start;
  return NUMBER.test(text) ? NUMBER.lastIndex : -1;
}

/** Whether a text is one numeral. `0R` only starts like one, and is a token if a notation makes it one. */
export function isNumeral(text: string): boolean {
  return numeralEnd(text, 0) === text.length;
}

/** The end of the longest keyword at `start` that reaches `least`, or -1. A keyword never ends between two letters. */
function keywordEnd(text: string, start: number, head: string, least: number, keywords: Keywords): number {
  for (const keyword of keywords.keywordsAt(head)) {
    const end = start + keyword.text.length;
    if (end < least) break;
    if (!text.startsWith(keyword.text, start)) continue;
    if (isLetter(text.charCodeAt(end - 1)) && isLetter(codeAt(text, end))) continue;
    if (keyword.isActive()) return end;
  }
  return -1;
}

/** The same for a keyword that starts with `first`, which is no letter. */
function symbolEnd(text: string, start: number, first: string, least: number, keywords: Keywords): number {
  const head = text.slice(start, start + LONG_HEAD);
  const end = first === '"' || !/\s/.test(head) ? keywordEnd(text, start, head, least, keywords) : -1;
  return end >= 0 ? end : keywordEnd(text, start, first, least, keywords);
}

function token(kind: TokenKind, text: string, start: number, end: number): Token {
  return { kind, text: text.slice(start, end), start, end };
}

function readWord(text: string, start: number, keywords: Keywords): Token {
  let end = identifierEnd(text, start);
  if (text.startsWith(":{{", end)) {
    const after = quotationEnd(text, end + 1);
    return after < 0 ? token("invalid", text, start, text.length) : token("quotation", text, start, after);
  }
  const word = text.slice(start, end);
  const keyword = keywordEnd(text, start, word, end, keywords);
  if (keyword >= 0) return token("keyword", text, start, keyword);
  if (text[end] !== ".") return { kind: "identifier", text: word, start, end };
  while (text[end] === "." && startsIdentifier(codeAt(text, end + 1))) {
    const fieldEnd = identifierEnd(text, end + 1);
    if (symbolEnd(text, end, ".", fieldEnd, keywords) >= 0) break;
    end = fieldEnd;
  }
  return token("identifier", text, start, end);
}

function readLiteral(kind: TokenKind, text: string, start: number, end: number, keywords: Keywords): Token {
  const keyword = symbolEnd(text, start, text.charAt(start), end, keywords);
  return keyword < 0 ? token(kind, text, start, end) : token("keyword", text, start, keyword);
}

function readToken(text: string, start: number, keywords: Keywords): Token {
  const code = codeAt(text, start);
  if (startsIdentifier(code)) return readWord(text, start, keywords);
  if (isDigit(code)) return readLiteral("number", text, start, numeralEnd(text, start), keywords);
  const next = start + widthOf(code);
  const head = text.slice(start, next);
  if (head === '"') {
    const end = stringEnd(text, start);
    return end < 0 ? token("invalid", text, start, text.length) : readLiteral("string", text, start, end, keywords);
  }
  if (head === "(" && text[next] === "*") return token("invalid", text, start, text.length);
  if (head === "?" && startsIdentifier(codeAt(text, next))) return token("evar", text, start, next);
  const end = symbolEnd(text, start, head, next, keywords);
  return end < 0 ? token("invalid", text, start, next) : token("keyword", text, start, end);
}

/** The tokens of `text` from `start` on. It never fails: what Coq would refuse becomes an `invalid` token. */
export function tokenize(text: string, keywords: Keywords, start = 0): Token[] {
  const tokens: Token[] = [];
  for (let at = skipTrivia(text, start); at < text.length;) {
    const next = readToken(text, at, keywords);
    tokens.push(next);
    at = skipTrivia(text, next.end);
  }
  return tokens;
}
