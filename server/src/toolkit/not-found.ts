// What a library that was not found may be the cause of.

import type { Analysis } from "../resolve/analysis";
import { gapsIn } from "../resolve/declarations";
import { tokensOf } from "../state/site";
import type { State } from "../state/state";
import type { Place, Span } from "../syntax/source";

/** The libraries and modules above a place that were not found. */
export function missingAbove(state: State): { name: string; place: Place }[] {
  const gaps = gapsIn(state);
  const libraries = gaps.filter(({ what }) => what === "library");
  return libraries.length > 0 ? libraries : gaps.filter(({ what }) => what === "module");
}

/** The symbol at which a sentence stops parsing below a library that was not found, or the first with no meaning. */
export function unknownSymbolIn({ site, failure, uses }: Analysis): Span | undefined {
  if (missingAbove(site.state).length === 0) return undefined;
  if (!failure) return uses.find((use) => use.kind === "notation" && !use.choice.meaning)?.symbols[0];
  const tokens = tokensOf(site).filter(({ kind }) => kind === "keyword" || kind === "invalid");
  const isSymbol = (at: number): boolean => /^[^\w(),.]/.test(tokens[at]?.text ?? "");
  let first = tokens.findIndex(({ start }) => start === failure.start);
  let last = first;
  if (!isSymbol(first)) return undefined;
  while (isSymbol(first - 1) && tokens[first - 1]?.end === tokens[first]?.start) first--;
  while (isSymbol(last + 1) && tokens[last + 1]?.start === tokens[last]?.end) last++;
  return { start: tokens[first]?.start ?? failure.start, end: tokens[last]?.end ?? failure.end };
}
