import { doubtOf, type Analysis } from "../../resolve/analysis";
import type { LiteralUse, NotationUse } from "../../resolve/uses";
import { cached } from "../../state/lazy";
import type { Place } from "../../syntax/source";
import { meaningText } from "./meanings";

/** A symbol that stands at the same place of two terms that print alike, with two meanings. */
export interface Difference {
  readonly message: string;
  readonly places: readonly Place[];
}

type ScopedUse = NotationUse | LiteralUse;

/** Its text without keys, parentheses or blanks, which are all that Coq's printing of a scope changes. */
function appearance({ site, scopeMentions }: Analysis): string {
  const { text } = site.sentence;
  const keys = scopeMentions.toSorted((a, b) => a.start - b.start);
  const pieces = [...keys, undefined].map((key, at) => text.slice(keys[at - 1]?.end, key?.start));
  return pieces.join("").replace(/[\s()]/g, "");
}

function scopedUses({ uses }: Analysis): ScopedUse[] {
  return uses.filter((use) => "choice" in use);
}

function between(first: Analysis, second: Analysis): Difference[] {
  const others = scopedUses(second);
  return scopedUses(first).flatMap((use, at) => {
    const other = others[at];
    const [one, two] = [use.choice.meaning, other?.choice.meaning];
    if (other?.key !== use.key || !one || !two || one.scope === two.scope) return [];
    const sides = [[first, use] as const, [second, other] as const];
    const [before, after] = sides.map(([{ state }, each]) => meaningText(each, state));
    const places = sides.flatMap(([{ site }, each]) => each.symbols.slice(0, 1).map((symbol) => site.place(symbol)));
    const symbol = first.site.sentence.text.slice(places[0]?.start, places[0]?.end);
    const verb = sides.some(([analysis, each]) => doubtOf(analysis, each) !== undefined) ? "may differ" : "differs";
    const message = `${symbol} ${verb}: it is ${before} in ${one.scope ?? "no scope"} in the first term, and ${after} in ${two.scope ?? "no scope"} in the second.`;
    return [{ message, places }];
  });
}

/** Each term is compared with the first that looks like it. */
export function differences(terms: readonly Analysis[]): Difference[] {
  const firsts = new Map<string, Analysis>();
  return terms.flatMap((term) => {
    const first = cached(firsts, appearance(term), () => term);
    return first === term ? [] : between(first, term);
  });
}
