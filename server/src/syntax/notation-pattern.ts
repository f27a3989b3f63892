import { isIdentifier } from "./characters";
import { isNumeral } from "./lexer";
import { stringEnd } from "./trivia";

export type PatternSymbol =
  | { readonly kind: "terminal"; readonly text: string }
  | { readonly kind: "variable"; readonly name: string }
  /** `x ; .. ; y`: `name` is x and `last` is y. */
  | { readonly kind: "list"; readonly name: string; readonly last: string; readonly separator: readonly string[] };

/** The string of a `Notation` command, taken apart. */
export interface NotationPattern {
  /** Coq's name for the notation: `_ + _`, `exists _ .. _ , _`. */
  readonly key: string;
  readonly symbols: readonly PatternSymbol[];
  /** One name for each operand; a recursive pattern counts once. */
  readonly variables: readonly string[];
  readonly terminals: readonly string[];
}

const WORD = /"(?:[^"]|"")*"(?= |$)|[^ ]+/g;

export function patternWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function unquoteTerminal(word: string): string {
  return word.length > 2 && word.startsWith("'") && word.endsWith("'") ? word.slice(1, -1) : word;
}

function terminalInKey(text: string): string {
  return text === "_" || unquoteTerminal(text) !== text ? `'${text}'` : text;
}

export function keyOf(symbols: readonly PatternSymbol[]): string {
  return symbols
    .map((symbol) => {
      if (symbol.kind === "terminal") return terminalInKey(symbol.text);
      if (symbol.kind === "variable") return "_";
      const separator = symbol.separator.map(terminalInKey);
      return ["_", ...separator, "..", ...separator, "_"].join(" ");
    })
    .join(" ");
}

/** Builds a pattern from its words; undefined if `..` is misplaced. */
export function patternOf(
  words: readonly string[],
  isVariable: (word: string) => boolean,
): NotationPattern | undefined {
  const symbols: PatternSymbol[] = [];
  const terminals: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    if (word === "..") {
      const first = symbols.findLastIndex((symbol) => symbol.kind !== "terminal");
      const [variable, ...between] = symbols.splice(first);
      const separator = between.flatMap((symbol) => (symbol.kind === "terminal" ? [symbol.text] : []));
      if (variable?.kind !== "variable") return undefined;
      if (separator.some((text, index) => text !== unquoteTerminal(words[at + 1 + index] ?? ""))) return undefined;
      at += separator.length + 1;
      const last = words[at];
      if (last === undefined || !isVariable(last)) return undefined;
      symbols.push({ kind: "list", name: variable.name, last, separator });
    } else if (isVariable(word)) symbols.push({ kind: "variable", name: word });
    else {
      const text = unquoteTerminal(word);
      symbols.push({ kind: "terminal", text });
      terminals.push(text);
    }
  }
  const variables: string[] = [];
  symbols.forEach((symbol) => symbol.kind !== "terminal" && variables.push(symbol.name));
  // Copies have no room to spare.
  return { key: keyOf(symbols), symbols: symbols.slice(), variables: variables.slice(), terminals: terminals.slice() };
}

export function parsePattern(text: string): NotationPattern | undefined {
  return patternOf(patternWords(text), isIdentifier);
}

/** The operands of an `Infix` have names that no body can mention. */
export const INFIX_OPERANDS = [" x", " y"] as const;

/** The pattern that `Infix "op"` declares. */
export function infixPattern(operator: string): NotationPattern | undefined {
  const words = isIdentifier(operator) || /^'\S\S+$/.test(operator) ? [`'${operator}'`] : patternWords(operator);
  const [left, right] = INFIX_OPERANDS;
  return patternOf([left, ...words, right], (word) => word.startsWith(" ") || isIdentifier(word));
}

/** The key or token that a string means in `Locate`, `Disable Notation` or a reference by notation. */
export function queryKey(text: string): string | undefined {
  const words = patternWords(text);
  const anonymous = words.includes("_") || words.every(isIdentifier);
  return patternOf(words, anonymous ? (word) => word === "_" : isIdentifier)?.key;
}

/** `Notation "0"` and its like give a literal a meaning, and add no rule to the grammar, except in a custom entry. */
export function isLiteralPattern(pattern: NotationPattern): boolean {
  const { key } = pattern;
  return isNumeral(key.startsWith("- ") ? key.slice(2) : key) || (key[0] === '"' && stringEnd(key, 0) === key.length);
}

/** Coq parses `{ A } + { B }` as `A + B`, and puts the braces back when it interprets the term. */
export function withoutCurlyBrackets(symbols: readonly PatternSymbol[]): readonly PatternSymbol[] {
  const isTerminal = (at: number, text: string): boolean => {
    const symbol = symbols[at];
    return symbol?.kind === "terminal" && symbol.text === text;
  };
  const isBraced = (at: number): boolean =>
    isTerminal(at - 1, "{") && symbols[at]?.kind === "variable" && isTerminal(at + 1, "}");
  if (symbols.length <= 3 || !symbols.some((_, at) => isTerminal(at, "{"))) return symbols;
  return symbols.filter((_, at) => !isBraced(at - 1) && !isBraced(at + 1));
}
