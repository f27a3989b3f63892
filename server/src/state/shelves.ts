import type { Effect } from "./effects";

/**
 * Effects are indexed in four groups, each on demand. Looking for a module then reads no notation's pattern,
 * and looking for a token passes over all the modules that hold only lemmas.
 */
export type Shelf = 0 | 1 | 2 | 3;

export const [NAMES, SYNTAX, MODULES, SETTINGS] = [0, 1, 2, 3] as const;

/** A key's first character tells its shelf: see `Key`. */
export function shelfOfKey(key: string): Shelf {
  const mark = key.charCodeAt(0);
  return mark === 34 ? SYNTAX : mark === 46 ? MODULES : mark === 32 ? SETTINGS : NAMES;
}

export function shelfOf({ kind }: Effect): Shelf {
  if (kind === "constant" || kind === "constants" || kind === "abbreviation" || kind === "variables") return NAMES;
  return kind === "notation" || kind === "tactic-notation" ? SYNTAX : kind === "module" ? MODULES : SETTINGS;
}

/** For each key, the positions of the effects that have it, in order. */
export type Index = ReadonlyMap<string, readonly number[]>;

export const EMPTY_INDEX: Index = new Map();

export function indexOf(effects: readonly (Effect | undefined)[], shelf: Shelf): Index {
  let index: Map<string, number[]> | undefined;
  for (let position = 0; position < effects.length; position++) {
    const effect = effects[position];
    if (!effect || shelfOf(effect) !== shelf) continue;
    for (const key of effect.keys) {
      const positions = index?.get(key);
      if (!positions) (index ??= new Map()).set(key, [position]);
      else if (positions[positions.length - 1] !== position) positions.push(position);
    }
  }
  return index ?? EMPTY_INDEX;
}
