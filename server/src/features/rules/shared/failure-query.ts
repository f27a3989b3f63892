// The notations that could be read where a sentence stops parsing.

import { notationsWithKey } from "../../../resolve/declarations";
import type { Site } from "../../../state/site";
import type { NotationPattern } from "../../../syntax/notation-pattern";
import type { Span } from "../../../syntax/source";
import { patternQuery, type LibraryQuery } from "../../../toolkit/search/query";

/** Whether a sentence holds a pattern's tokens in their order, and one of them is where it stops parsing. */
export function mayExplain({ terminals, symbols }: NotationPattern, text: string, failure: Span): boolean {
  let at = 0;
  for (const symbol of symbols) {
    if (symbol.kind !== "terminal") continue;
    at = text.indexOf(symbol.text, at) + symbol.text.length;
    if (at < symbol.text.length) return false;
  }
  return terminals.some((token) => {
    const found = text.lastIndexOf(token, failure.start);
    return found >= 0 && found + token.length > failure.start;
  });
}

/** One whose pattern is in force already could be read there only in a custom entry. */
export function queryForFailure({ sentence: { text }, state }: Site, failure: Span): LibraryQuery {
  const query = patternQuery(text.charAt(failure.start), (pattern) => mayExplain(pattern, text, failure));
  const isNew = (pattern: NotationPattern): boolean => notationsWithKey(state, pattern.key).length === 0;
  return {
    ...query,
    mayMatch: (command) =>
      query.mayMatch(command) && (command.words.includes("custom") || command.patterns.some(isNew)),
  };
}
