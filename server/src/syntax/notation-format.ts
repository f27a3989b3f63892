import { unquoteTerminal, type NotationPattern } from "./notation-pattern";

/** A line break, a box's bracket, or else a word. Only the first two may hold blanks. */
const ITEM = /'(?:\/\/|\/ *|\[(?:hv|v)? *|\])'(?= |$)|[^ ]+/g;
const LAYOUT = /^'(?:\/\/|\/ *|\[(?:hv|v)? *|\])'$/;

/** Each token and variable of a pattern, in order. Coq does not compare the names at the ends of a `..`. */
function expectedWords({ symbols }: NotationPattern): { text: string; isFree: boolean }[] {
  const word = (text: string, isFree = false): { text: string; isFree: boolean } => ({ text, isFree });
  return symbols.flatMap((symbol) => {
    if (symbol.kind === "terminal") return word(symbol.text);
    if (symbol.kind === "variable") return word(symbol.name.trim(), symbol.name.startsWith(" "));
    const separator = symbol.separator.map((text) => word(text));
    return [word(symbol.name, true), ...separator, word(".."), ...separator, word(symbol.last, true)];
  });
}

/** Why Coq refuses a `format` for a pattern; undefined if it takes it. */
export function formatProblem(format: string, pattern: NotationPattern): string | undefined {
  // A token that is a string may hold blanks.
  if (format.includes('"')) return undefined;
  const expected = expectedWords(pattern);
  let [openBoxes, count] = [0, 0];
  for (const item of format.match(ITEM) ?? []) {
    if (LAYOUT.test(item)) {
      openBoxes += item[1] === "[" ? 1 : item[1] === "]" ? -1 : 0;
      if (openBoxes < 0) return "it closes a box with `']'` that it has not opened";
      continue;
    }
    if (item.length > 1 && item[0] === "'") {
      if (unquoteTerminal(item) === item) return `the quote of \`${item}\` is not closed`;
      if ("[]/".includes(item.charAt(1)))
        return `\`${item}\` is read as layout, so this token must stand without quotes`;
    }
    const next = expected[count++];
    if (!next) return `it goes on with \`${item}\` after the notation's end`;
    if (!next.isFree && unquoteTerminal(item) !== next.text)
      return `it has \`${item}\` where the notation has \`${next.text}\``;
  }
  if (openBoxes > 0) return "a box that it opens with `'['` is not closed with `']'`";
  return count < expected.length ? `it ends before the notation's \`${expected[count]?.text}\`` : undefined;
}

/** The format that prints a pattern with one blank between its parts. */
export function plainFormat(pattern: NotationPattern): string {
  return expectedWords(pattern)
    .map(({ text }) => (text.length > 1 && text[0] === "'" ? `'${text}'` : text))
    .join("  ");
}

/** A token, or the index of an operand, and whether Coq prints a blank after it. */
export interface PrintedWord {
  readonly word: string | number;
  readonly isSpaced: boolean;
  /** For a recursive pattern: what stands between two elements. */
  readonly separator?: string;
}

const OPERATOR = /^[-+*=/<>@\\&~$]/;
const COMMA = /^[,;]/;
const OPENING = /^[([{](?:.*[^)\]}])?$/;
const CLOSING = /^(?:[^([{].*)?[)\]}]$/;

/** The blanks that Coq puts after each word of a pattern with no `format`. A variable is undefined. */
function defaultBlanks(words: readonly (string | undefined)[]): boolean[] {
  return words.map((word, at) => {
    const next = words[at + 1];
    if (word === undefined)
      return next === undefined || OPERATOR.test(next) || !(COMMA.test(next) || CLOSING.test(next));
    if (COMMA.test(word) || OPERATOR.test(word) || !words.includes(undefined, at)) return true;
    return next === undefined ? !OPENING.test(word) : !CLOSING.test(word);
  });
}

/** In a format, one blank only parts two words, and a second one is printed. */
function formatBlanks(format: string): boolean[] {
  const blanks: boolean[] = [];
  let end = 0;
  for (const { 0: item, index } of format.matchAll(ITEM)) {
    if (blanks.length > 0 && (index - end > 1 || /^'\/[ /]/.test(item))) blanks[blanks.length - 1] = true;
    if (!LAYOUT.test(item)) blanks.push(false);
    end = index + item.length;
  }
  return blanks;
}

/** How Coq lays a pattern out on one line. */
export function printedWords({ symbols }: NotationPattern, format: string | undefined): PrintedWord[] {
  const words = symbols.flatMap((symbol) => {
    if (symbol.kind !== "list") return symbol.kind === "terminal" ? symbol.text : undefined;
    return [undefined, ...symbol.separator, undefined, ...symbol.separator, undefined];
  });
  const blanks = format === undefined ? defaultBlanks(words) : formatBlanks(format);
  const blankAt = (at: number): string => (blanks[at] ? " " : "");
  let [at, operands] = [0, 0];
  return symbols.map((symbol): PrintedWord => {
    const first = at;
    at += symbol.kind === "list" ? 2 * symbol.separator.length + 3 : 1;
    const isSpaced = at < words.length && !!blanks[at - 1];
    if (symbol.kind !== "list") return { word: symbol.kind === "terminal" ? symbol.text : operands++, isSpaced };
    const separator =
      blankAt(first) + symbol.separator.map((text, index) => text + blankAt(first + 1 + index)).join("");
    return { word: operands++, isSpaced, separator };
  });
}
