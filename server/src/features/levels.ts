import { meaningsOf, notationKeys, type Meaning } from "../resolve/meanings";
import { cached } from "../state/lazy";
import type { Place } from "../syntax/source";
import { CONSTR, TOP_LEVEL, type Associativity } from "../syntax/terms/rule";
import { APPLICATION_LEVEL } from "../syntax/terms/term-parser";
import { cursorAt } from "../toolkit/cursor";
import { patternText, standingOf } from "../toolkit/notation-facts";
import type { Work } from "../toolkit/work";
import type { Document } from "../workspace/document";

export interface LevelledNotation<Target> {
  readonly pattern: string;
  /** The one that wins here comes first. A meaning with no scope adds none. */
  readonly scopes: readonly string[];
  /** Null for Coq's own syntax. */
  readonly location: Target | null;
  /** The position is on one of its symbols. */
  readonly isAtCursor: boolean;
}

export interface Level<Target> {
  readonly level: number;
  readonly associativity: Associativity;
  readonly notations: readonly LevelledNotation<Target>[];
}

export interface EntryLevels<Target> {
  /** `constr` for terms. */
  readonly entry: string;
  /** The tightest first. */
  readonly levels: readonly Level<Target>[];
}

/** Coq's own forms, without which nobody can place the notations. */
const BUILT_IN: readonly (readonly [number, Associativity, ...string[]])[] = [
  [1, "left", "t %key", "r .( field )"],
  [APPLICATION_LEVEL, "left", "f x"],
  [100, "right", "t : T"],
  [TOP_LEVEL, "right", "fun x => t", "forall x , T", "let x := a in t", "if c then a else b"],
];

/** The notations that can be written at some point, by entry and level. Terms come first. */
export function* levelsAt<Target>(
  document: Document,
  offset: number,
  targetOf: (place: Place) => Target,
): Work<EntryLevels<Target>[]> {
  const state = document.stateAt(offset);
  const target = cursorAt(document, offset)?.target;
  const use = target?.kind === "use" && target.use.kind === "notation" ? target.use : undefined;
  type Gathered = { level: number; associativity: Associativity; notations: LevelledNotation<Target>[] };
  const entries = new Map<string, Map<number, Gathered>>();
  const add = (
    entry: string,
    level: number,
    associativity: Associativity,
    notation: LevelledNotation<Target>,
  ): void => {
    const levels = cached(entries, entry, () => new Map<number, Gathered>());
    const gathered = cached(levels, level, (): Gathered => ({ level, associativity, notations: [] }));
    if (gathered.associativity === "none") gathered.associativity = associativity;
    gathered.notations.push(notation);
  };
  for (const [level, associativity, ...patterns] of BUILT_IN)
    for (const pattern of patterns)
      add(CONSTR, level, associativity, { pattern, scopes: [], location: null, isAtCursor: false });
  const isChosen = (meaning: Meaning): number => Number(standingOf(meaning, state) === "chosen");
  for (const key of notationKeys(state)) {
    const parsed = meaningsOf(state, key).filter(({ parsing }) => parsing?.enabled);
    for (const entry of new Set(parsed.map(({ command }) => command.syntax.entry))) {
      const meanings = parsed
        .filter(({ command }) => command.syntax.entry === entry)
        .sort((a, b) => isChosen(b) - isChosen(a));
      const [first] = meanings;
      const rule = first?.declaration.rule;
      if (!rule) continue;
      const scopes = meanings.flatMap(({ scope }) => scope ?? []);
      const location = targetOf(first.declaration.place);
      const isAtCursor = use?.key === key && use.entry === entry;
      add(entry, rule.level, rule.associativity, {
        pattern: patternText(first.command.pattern),
        scopes,
        location,
        isAtCursor,
      });
    }
    yield;
  }
  return [...entries].map(([entry, levels]) => ({
    entry,
    levels: [...levels.values()].sort((a, b) => a.level - b.level),
  }));
}
