// A symbol inside the strings that spell a notation: its declaration, its format, and a query such as a toggle's.
import type { Site } from "../../state/site";
import { isIdentifier } from "../../syntax/characters";
import type { NotationCommand } from "../../syntax/commands/command";
import { plainTokens } from "../../syntax/outline";
import type { Span } from "../../syntax/source";
import { replace, type Edit } from "../../toolkit/edits";

export type Spelling = "pattern" | "infix" | "format" | "query";

/** Where a string of a sentence has a symbol, with its quotes if it has any. */
export function symbolsIn({ sentence }: Site, string: Span, symbol: string, spelling: Spelling): Span[] {
  const words = [...sentence.text.slice(string.start + 1, string.end - 1).matchAll(/\S+/g)];
  const isAnonymous = words.some(([word]) => word === "_") || words.every(([word]) => isIdentifier(word));
  // A bare word is a variable in a pattern, and a quoted bracket or slash is a box or a break in a format.
  const mayBeBare = !isIdentifier(symbol) || (spelling === "query" ? isAnonymous : spelling !== "pattern");
  const mayBeQuoted = spelling !== "format" || !["[", "]", "/", "//"].includes(symbol);
  return words
    .filter(([word]) => (mayBeBare && word === symbol) || (mayBeQuoted && word === `'${symbol}'`))
    .map(({ 0: word, index }) => ({ start: string.start + 1 + index, end: string.start + 1 + index + word.length }));
}

/** The edits, within the sentence, that respell a string. */
export function respelled(site: Site, string: Span, symbol: string, newSymbol: string, spelling: Spelling): Edit[] {
  return symbolsIn(site, string, symbol, spelling).map(({ start, end }) => {
    const isWhole = end - start === string.end - string.start - 2;
    const isBare = !isIdentifier(newSymbol) || (isWhole && (spelling === "infix" || spelling === "query"));
    return replace(site, { start, end }, isBare ? newSymbol : `'${newSymbol}'`);
  });
}

/** What stands between the commas of a declaration's modifiers, as tokens. */
export function modifiersOf(
  { sentence }: Site,
  { body, end }: NotationCommand,
): (Span & { readonly text: string })[][] {
  const [opening, ...tokens] = plainTokens(sentence.text, body?.end ?? end);
  const modifiers: (typeof tokens)[] = opening?.text === "(" ? [[]] : [];
  for (const token of modifiers.length > 0 ? tokens : []) {
    if (token.text === ")") break;
    if (token.text === ",") modifiers.push([]);
    else modifiers.at(-1)?.push(token);
  }
  return modifiers;
}

/** The edits, within the sentence, to a declaration's string and its format. */
export function respelledDeclaration(site: Site, command: NotationCommand, symbol: string, newSymbol: string): Edit[] {
  const formats = modifiersOf(site, command).flatMap(([word, string]) =>
    word?.text === "format" && string ? [string] : [],
  );
  return [
    ...respelled(site, command, symbol, newSymbol, command.infix ? "infix" : "pattern"),
    ...formats.flatMap((format) => respelled(site, format, symbol, newSymbol, "format")),
  ];
}
