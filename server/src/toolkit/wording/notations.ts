// How a message names a notation: in the symbols that the user writes, and never by Coq's key.

import type { Analysis } from "../../resolve/analysis";
import { ScopeTable } from "../../resolve/scope-table";
import type { Use } from "../../resolve/uses";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { State } from "../../state/state";
import type { Span } from "../../syntax/source";
import { patternText } from "../notation-facts";
import { code, say, type Line } from "../rich-text";

const MAX_SYMBOLS = 4;

/** Some tokens of a sentence as they are written, with `…` for what stands between them: `[ … ; … ]`. */
export function shownSymbols(text: string, symbols: readonly Span[]): string {
  const runs: Span[] = [];
  for (const { start, end } of symbols) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, start).trim() === "") runs[runs.length - 1] = { start: last.start, end };
    else runs.push({ start, end });
  }
  const shown = runs.length > MAX_SYMBOLS ? runs.filter((_, at) => at === 0 || at === runs.length - 1) : runs;
  return shown.map(({ start, end }) => text.slice(start, end)).join(" … ");
}

export function shownUse({ site }: Pick<Analysis, "site">, use: Pick<Use, "symbols">): string {
  return shownSymbols(site.sentence.text, use.symbols);
}

/** A pattern with its variables, and with closing brackets together as people write them: `{{{ P }}}`. */
export function shownPattern({ pattern }: NotationDeclaration): string {
  return pattern ? patternText(pattern).replace(/(?<=[\])}]) (?=[\])}])/g, "") : "";
}

/** "Z_scope (`%Z`)" */
export function scopeWithKey(state: State, scope: string): Line {
  const [key] = ScopeTable.of(state).keysOf(scope);
  return key === undefined ? [scope] : say`${scope} (${code(`%${key}`)})`;
}
