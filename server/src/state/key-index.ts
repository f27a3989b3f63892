import type { Effect } from "./effects";

/**
 * Effects are indexed in five groups, each on demand. Looking for a module then reads no notation's pattern,
 * and looking for a token passes over all the modules that hold only lemmas.
 */
export type KeyGroup = 0 | 1 | 2 | 3 | 4;

const [NAMES, SYNTAX, MODULES, SETTINGS, PROOFS] = [0, 1, 2, 3, 4] as const;

/** Room for something for each group. An array that grows takes four times as much. */
export function emptyGroups<T>(): (T | undefined)[] {
  return [undefined, undefined, undefined, undefined, undefined];
}

/** A key's first character tells its group: see `Key`. */
export function groupOfKey(key: string): KeyGroup {
  const mark = key.charCodeAt(0);
  return mark === 34 ? SYNTAX : mark === 46 ? MODULES : mark === 32 ? SETTINGS : mark === 33 ? PROOFS : NAMES;
}

export function groupOf({ kind }: Effect): KeyGroup {
  if (kind === "constant" || kind === "constants" || kind === "abbreviation" || kind === "variables") return NAMES;
  if (kind === "tactics" || kind === "automation") return PROOFS;
  return kind === "notation" || kind === "tactic-notation"
    ? SYNTAX
    : kind === "module" || kind === "library"
      ? MODULES
      : SETTINGS;
}

/** Where the effects with a key are, in order. Most keys have one, which then needs no array. */
export type Positions = number | readonly number[];
export type Index = ReadonlyMap<string, Positions>;

const EMPTY: Index = new Map();

export function listOf(positions: Positions): readonly number[] {
  return typeof positions === "number" ? [positions] : positions;
}

export function indexOf(effects: readonly (Effect | undefined)[], group: KeyGroup): Index {
  let index: Map<string, number | number[]> | undefined;
  for (let position = 0; position < effects.length; position++) {
    const effect = effects[position];
    if (!effect || groupOf(effect) !== group) continue;
    const { keys } = effect;
    for (let at = 0, key = keys[0]; key !== undefined; key = keys[++at]) {
      const known = index?.get(key);
      if (typeof known === "object") {
        if (known[known.length - 1] !== position) known.push(position);
      } else if (known !== position) (index ??= new Map()).set(key, known === undefined ? position : [known, position]);
    }
  }
  return index ?? EMPTY;
}
