import { tokenize } from "../lexer";
import { limitMessage } from "../limits";
import type { Grammar } from "./grammar";
import { parseLooseTerms } from "./loose-terms";
import { TermParser } from "./term-parser";

// Each dot costs a parse of the text before it, so a sentence that runs on is cut here.
const MAX_LENGTH = 20_000;

/** Whether the dot that ends `text` is a notation's token, as in `lam x . e`, or the end of one, as in `<.`. */
export function dotIsPartOfNotation(text: string, grammar: Grammar): boolean {
  if (text.length > MAX_LENGTH) return false;
  if (!grammar.dottedPatterns().some(({ terminals }) => text.includes(terminals[0] ?? ""))) return false;
  const tokens = tokenize(text, grammar);
  const last = tokens.at(-1)?.text;
  if (last !== ".") return last !== "...";
  const parser = new TermParser(tokens, grammar);
  try {
    parseLooseTerms(parser);
  } catch (error) {
    if (limitMessage(error) === undefined) throw error;
  }
  return parser.lastTokenInNotation;
}
