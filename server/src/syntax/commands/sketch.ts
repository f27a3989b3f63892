import type { TermParser } from "../terms/term-parser";
import type { PieceReaders } from "./command-lexer";

const OPENING = /^(?:[.`@#]?[([{]|\{\||match)$/;
const CLOSING = /^(?:[)\]}]|end)$/;
const AFTER_TERM = /^(?:;|:=|with|where|<\+)$/;

function skipBracketed(parser: TermParser): void {
  let depth = 0;
  do {
    const { text, kind } = parser.next();
    if (kind === "keyword") depth += OPENING.test(text) ? 1 : CLOSING.test(text) ? -1 : 0;
  } while (depth > 0 && !parser.atEnd);
}

function endsTerm(parser: TermParser): boolean {
  const { text, kind, start } = parser.peek();
  if (kind !== "keyword") return kind === "end";
  // A bar that touches what is before it is a notation's, as in `#|A|`.
  return text === "|" ? parser.lastEnd < start : AFTER_TERM.test(text) || CLOSING.test(text);
}

function skipTerm(parser: TermParser): ReturnType<NonNullable<PieceReaders[string]>> {
  const { start } = parser.peek();
  while (!endsTerm(parser)) skipBracketed(parser);
  return { term: { kind: "hole", start, end: parser.lastEnd } };
}

/**
 * Readers that pass over terms by their brackets alone, for when only the names that a command declares matter.
 * Where a notation misleads them the command does not parse, and is then read in full.
 */
export const SKETCH_READERS: PieceReaders = {
  term: skipTerm,
  binders: (parser) => {
    while (!parser.at("of") && (parser.atName() || OPENING.test(parser.peek().text))) skipBracketed(parser);
    // ssreflect's `of T & U` goes on to the constructor's end or to its type.
    if (parser.at("of") || parser.at("&")) while (!endsTerm(parser) && !parser.at(":")) skipBracketed(parser);
  },
  atom: (parser) => {
    if (parser.at("(")) skipBracketed(parser);
  },
};
