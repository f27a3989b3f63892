// Runs of operator characters, which the user means as one symbol whatever tokens Coq makes of them.

import { isInfixToken } from "../../../resolve/declarations";
import { hasForeignPlugin } from "../../../state/foreign-plugins";
import { tokensOf, type Site } from "../../../state/site";
import { builtinKeywordsAt, isKeyword } from "../../../syntax/keywords";
import type { Token } from "../../../syntax/lexer";
import type { Span } from "../../../syntax/source";
import { reread } from "../../../toolkit/reread";

const OPERATOR_CHARACTERS = "!#$%&*+-/:<=>?@\\^|~";

/** The whole run of operator characters at a token. */
export function operatorAt({ sentence: { text } }: Site, token: Span): Span {
  const isOperator = (at: number): boolean => at < text.length && OPERATOR_CHARACTERS.includes(text.charAt(at));
  let [start, end] = [token.start, token.start];
  while (start > 0 && isOperator(start - 1)) start--;
  while (isOperator(end)) end++;
  return { start, end };
}

/** That run, if it stands between blanks where an infix could. */
function unknownOperator(site: Site, token: Token): Span | undefined {
  const { text } = site.sentence;
  const { start, end } = operatorAt(site, token);
  const run = text.slice(start, end);
  const isSpaced = text.slice(start - 1, end + 1).trim() === run;
  const isGallina =
    run.length < 2 ||
    ([":=", "=>", ":>", "<:", "<<:", "|-"].includes(run) && isKeyword({ keywordsAt: builtinKeywordsAt }, run));
  if (!isSpaced || isGallina || isInfixToken(site.state, run)) return undefined;
  // A run of several tokens is no slip of Coq's own syntax, even if more is wrong further on.
  const later = reread({ site }, { start, end, text: "=".padEnd(run.length) }).failure;
  return !later || (run !== token.text && later.start > end + 1) ? { start, end } : undefined;
}

/** The symbol at a syntax error, if no notation in force has it. */
export function undefinedSymbolAt(site: Site, failure: Span): Span | undefined {
  const token = tokensOf(site).find(({ start }) => start === failure.start);
  // A plugin may bring tokens of its own. An open comment or string is no matter of notations.
  if (!token || hasForeignPlugin(site.state) || token.text.startsWith('"') || token.text.startsWith("(*"))
    return undefined;
  return unknownOperator(site, token) ?? (token.kind === "invalid" ? token : undefined);
}
