// Coq's character classes are Unicode's, with a few blocks added and the superscript digits taken out.
const LETTER = /[\p{L}\u1d00-\u1dff]/u;
const DIGIT_OR_MARK = /(?![²³¹⁰⁴-⁹])[\p{N}\p{Mn}]/u;
const NO_BREAK_SPACE = 0xa0;
const UNDERSCORE = 95;
export function isBlank(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLetter(code: number): boolean {
  if (code < 128) return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
  return LETTER.test(String.fromCodePoint(code));
}

export function startsIdentifier(code: number): boolean {
  return code === UNDERSCORE || isLetter(code) || code === NO_BREAK_SPACE;
}

/** The code point at an offset, or 0 past the end. */
export function codeAt(text: string, offset: number): number {
  return text.codePointAt(offset) ?? 0;
}

export function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

const ASCII_RUN = /[\w']*/y;

/** Where the identifier that starts at `start` ends; `start` itself if none starts there. */
export function identifierEnd(text: string, start: number): number {
  if (!startsIdentifier(codeAt(text, start))) return start;
  for (let end = start; ;) {
    ASCII_RUN.lastIndex = end;
    ASCII_RUN.test(text);
    end = ASCII_RUN.lastIndex;
    const code = codeAt(text, end);
    if (code < 128 || !(startsIdentifier(code) || DIGIT_OR_MARK.test(String.fromCodePoint(code)))) return end;
    end += widthOf(code);
  }
}

/** Like `identifierEnd`, for a name such as `Nat.add`. */
export function qualifiedNameEnd(text: string, start: number): number {
  let end = identifierEnd(text, start);
  while (end > start && text[end] === "." && startsIdentifier(codeAt(text, end + 1)))
    end = identifierEnd(text, end + 1);
  return end;
}

export function isIdentifier(text: string): boolean {
  return text !== "" && identifierEnd(text, 0) === text.length;
}

/** Every identifier in a text, comments and strings included: a cheap superset of the names it uses. */
export function wordsIn(text: string): Set<string> {
  const words = new Set<string>();
  for (const run of text.match(/[A-Za-z_\x80-\uffff][\w'\x80-\uffff]*/g) ?? []) {
    for (let at = 0; at < run.length;) {
      const end = identifierEnd(run, at);
      if (end > at) words.add(run.slice(at, end));
      at = Math.max(end, at + 1);
    }
  }
  return words;
}

export function shortName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}

/** Whether `suffix` is `qualified` or a way to shorten it. */
export function hasSuffix(qualified: string, suffix: string): boolean {
  const rest = qualified.length - suffix.length;
  return qualified.endsWith(suffix) && (rest === 0 || qualified[rest - 1] === ".");
}
