import type { Term } from "./term";
import type { TermParser } from "./term-parser";

/** Every term that can be read in the remaining tokens, skipping whatever starts none: for text that does not parse. */
export function parseLooseTerms(parser: TermParser): Term[] {
  const terms: Term[] = [];
  while (!parser.atEnd) {
    const term = parser.optionalTerm();
    if (term) terms.push(term);
    else parser.next();
  }
  return terms;
}
