// The ways from one grammar entry into another, without which Coq cannot print a notation of a custom entry.

import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Log } from "../../state/log";
import type { State } from "../../state/state";
import { CONSTR, type OperandSyntax } from "../../syntax/terms/rule";
import { meaningsOf, type Meaning } from "../meanings";
import { bodyShape } from "./rules";

/** A place in the grammar: an entry, and the highest level that it takes there. */
export interface EntryLevel {
  readonly entry: string;
  readonly level: number;
}

export const ANY_TERM: EntryLevel = { entry: CONSTR, level: Infinity };

export function levelOfOperand({ kind, entry, level }: OperandSyntax): EntryLevel {
  return kind === "term" ? { entry, level } : ANY_TERM;
}

/** A notation that stands for its only operand, such as `<{ e }>`, `( x )` or `x`. */
interface Passage {
  readonly meaning: Meaning;
  readonly from: EntryLevel;
  readonly operand: OperandSyntax;
}

const knownPassages = new WeakMap<Log, readonly Passage[]>();

/** Newest first. */
function passagesOf(state: State): readonly Passage[] {
  return cached(knownPassages, state.scopeLog, () => {
    const keys = state.scopeLog
      .historyOf(Key.customNotations, "notation")
      .flatMap(({ effect }) => effect.declaration.pattern?.key ?? []);
    return [...new Set(keys)]
      .flatMap((key) => meaningsOf(state, key))
      .sort((a, b) => b.hit.position - a.hit.position)
      .flatMap((meaning) => {
        const { rule } = meaning.declaration;
        const [operand, another] = rule?.operands ?? [];
        if (!rule || !operand || another || !meaning.printing || bodyShape(meaning).kind !== "operand") return [];
        return { meaning, from: rule, operand };
      });
  });
}

function includes(place: EntryLevel, term: EntryLevel): boolean {
  return place.entry === term.entry && (place.entry === CONSTR || term.level <= place.level);
}

/**
 * The notations that Coq puts around a term of some entry and level to print it at a place, outermost first; undefined
 * if there is no way. `isExposed`: the term would take in what follows it, and so needs at least one.
 */
export function wayInto(
  place: EntryLevel,
  term: EntryLevel,
  state: State,
  isExposed = false,
): readonly Meaning[] | undefined {
  if (includes(place, term) && (!isExposed || place.entry === CONSTR)) return [];
  const ways = [{ place, way: [] as Meaning[] }];
  const unused = new Set(passagesOf(state).filter(({ operand }) => operand.kind === "term"));
  for (const { place: outer, way } of ways) {
    for (const passage of unused) {
      if (!includes(outer, passage.from)) continue;
      const next = { place: levelOfOperand(passage.operand), way: [...way, passage.meaning] };
      // Coq does not leave an entry only to come back into it at a higher level.
      if (way[0] && includes(next.place, way[0].declaration.rule ?? ANY_TERM)) continue;
      unused.delete(passage);
      if (includes(next.place, term)) return next.way;
      ways.push(next);
    }
  }
  return undefined;
}

/** The notation by which a custom entry takes a local name at a place, or with `isGlobal` any name. */
export function wayForName(place: EntryLevel, isGlobal: boolean, state: State): Meaning | undefined {
  if (place.entry === CONSTR) return undefined;
  return passagesOf(state).find(
    ({ from, operand: { kind } }) => includes(place, from) && (kind === "global" || (kind === "ident" && !isGlobal)),
  )?.meaning;
}
