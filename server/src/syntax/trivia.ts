import { isBlank } from "./characters";

/** The offset after the string that opens at `start`, or -1 if it never closes. */
export function stringEnd(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 2)) {
    if (text[at + 1] !== '"') return at + 1;
  }
  return -1;
}

const COMMENT_MARK = /\(\*|\*\)|"/g;

/** The offset after the comment that opens at `start`, or -1. Comments nest, and strings in them hide `*)`. */
export function commentEnd(text: string, start: number): number {
  let depth = 0;
  COMMENT_MARK.lastIndex = start;
  while (COMMENT_MARK.test(text)) {
    const end = COMMENT_MARK.lastIndex;
    const last = text[end - 1];
    if (last === '"') {
      const after = stringEnd(text, end - 1);
      if (after < 0) return -1;
      COMMENT_MARK.lastIndex = after;
    } else if (last === "*") depth++;
    else if (--depth === 0) return end;
  }
  return -1;
}

const QUOTATION_MARK = /\{\{|\}\}/g;

/** The offset after a plugin's `{{ ... }}` quotation that opens at `start`, or -1. */
export function quotationEnd(text: string, start: number): number {
  let depth = 0;
  QUOTATION_MARK.lastIndex = start;
  while (QUOTATION_MARK.test(text)) {
    depth += text[QUOTATION_MARK.lastIndex - 1] === "{" ? 1 : -1;
    if (depth === 0) return QUOTATION_MARK.lastIndex;
  }
  return -1;
}

/** Skips blanks and comments. It stops at a comment that never closes. */
export function skipTrivia(text: string, start: number): number {
  let at = start;
  for (;;) {
    const code = text.charCodeAt(at);
    if (isBlank(code)) at++;
    else if (code === 40 && text.charCodeAt(at + 1) === 42) {
      const end = commentEnd(text, at);
      if (end < 0) return at;
      at = end;
    } else return at;
  }
}

export function unquoteString(literal: string): string {
  return literal.slice(1, -1).replaceAll('""', '"');
}

export function quoteString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
