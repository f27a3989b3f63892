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
