import { tokenize } from "../lexer";
import { withinLimits } from "../limits";
import type { Grammar } from "./grammar";
import { parseLooseTerms } from "./loose-terms";
import { TermParser } from "./term-parser";

// Each dot costs a parse of the text before it, so a sentence that runs on is cut here.
const MAX_LENGTH = 20_000;
const MAX_DOTS = 64;

/** Whether the dot that ends `text` is a notation's token, as in `lam x . e`, or the end of one, as in `<.`. */
export function dotIsPartOfNotation(text: string, grammar: Grammar): boolean {
  if (text.length > MAX_LENGTH) return false;
  if (!grammar.dottedPatterns().some(({ terminals }) => text.includes(terminals[0] ?? ""))) return false;
  if (text.split(/\.\s/).length > MAX_DOTS) return false;
  const tokens = tokenize(text, grammar);
  const last = tokens.at(-1)?.text;
  if (last !== ".") return last !== "...";
  const parser = new TermParser(tokens, grammar);
  withinLimits(() => parseLooseTerms(parser), []);
  return parser.lastTokenInNotation;
}
