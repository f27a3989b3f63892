// Where the old name may stand in text that Notascope does not read. A renaming that passed over it would be incomplete.

import type { Analysis } from "../../resolve/analysis";
import { tokensOf, type Site } from "../../state/site";
import { isIdentifier } from "../../syntax/characters";
import { covers, type Place, type Span } from "../../syntax/source";
import { commentsIn } from "../../toolkit/edits";

/** The parts of a sentence that no grammar has taken. */
function unreadParts({ site, failure, refusal }: Analysis): Span[] {
  const { command } = site;
  if (failure || refusal !== undefined) return [site.place()];
  return command.kind === "script" && command.unread ? [command.unread] : [];
}

/** The places of a name in a sentence, outside its comments. A word must stand by itself, and a symbol need not. */
function occurrences({ sentence: { text } }: Site, name: string): Span[] {
  const comments = commentsIn(text);
  const isWord = (at: number): boolean => isIdentifier(name) && /[\p{L}\p{N}_']/u.test(text.charAt(at));
  const found: Span[] = [];
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + 1)) {
    const span = { start, end: start + name.length };
    if (!isWord(start - 1) && !isWord(span.end) && !comments.some((comment) => covers(comment, span))) found.push(span);
  }
  return found;
}

/** Those that may be the name, and that are no part of another token or of something that was resolved. */
export function unreadOccurrences(analysis: Analysis, name: string): Place[] {
  const { site, uses, failure } = analysis;
  const parts = unreadParts(analysis);
  if (parts.length === 0) return [];
  const longer = tokensOf(site).filter(({ kind, text }) => kind === "keyword" && text !== name);
  const known = [...longer, ...(failure ? [] : uses.flatMap(({ symbols }) => symbols))];
  return occurrences(site, name)
    .filter((span) => parts.some((part) => covers(part, span)) && !known.some((token) => covers(token, span)))
    .map((span) => site.place(span));
}
