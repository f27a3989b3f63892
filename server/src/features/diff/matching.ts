import { cached } from "../../state/lazy";

type Pairing<T> = (old: readonly T[], current: readonly T[]) => [T, T][];

export function inOrder<T>(old: readonly T[], current: readonly T[]): [T, T][] {
  return old.flatMap((each, at): [T, T][] => (current[at] ? [[each, current[at]]] : []));
}

function ifUnique<T>(old: readonly T[], current: readonly T[]): [T, T][] {
  return old.length + current.length === 2 ? inOrder(old, current) : [];
}

function grouped<T>(items: Iterable<T>, keyOf: (item: T) => string | undefined): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) cached(groups, key, () => []).push(item);
  }
  return groups;
}

/** A word that so many have tells none of them apart. */
const MAX_SHARERS = 50;

/** Each word with the next, which keeps something of their order. */
function shinglesOf(words: readonly string[]): Set<string> {
  return new Set(words.map((word, at) => `${word} ${words[at + 1]}`));
}

/** Pairs the items of two versions in rounds, from the surest way to tell that two are one, to the least sure. */
export class Matching<T> {
  readonly pairs: [T, T][] = [];
  /** Those that have no partner yet. */
  readonly old: Set<T>;
  readonly current: Set<T>;

  constructor(old: Iterable<T>, current: Iterable<T>) {
    [this.old, this.current] = [new Set(old), new Set(current)];
  }

  private take([one, other]: [T, T]): void {
    if (!this.old.has(one) || !this.current.has(other)) return;
    this.old.delete(one);
    this.current.delete(other);
    this.pairs.push([one, other]);
  }

  /** `pair` decides among those that have the same key. One with no key sits this round out. */
  byKey(keyOf: (item: T) => string | undefined, pair: Pairing<T> = ifUnique): void {
    if (this.old.size === 0 || this.current.size === 0) return;
    const groups = grouped(this.current, keyOf);
    for (const [key, old] of grouped(this.old, keyOf)) {
      const current = groups.get(key);
      for (const each of current ? pair(old, current) : []) this.take(each);
    }
  }

  /** The most alike go first. `least` is the share of their words that two must have in common. */
  byLikeness(wordsOf: (item: T) => readonly string[], least: number): void {
    if (this.old.size === 0 || this.current.size === 0) return;
    const shingles = new Map([...this.old, ...this.current].map((item) => [item, shinglesOf(wordsOf(item))]));
    const sharers = new Map<string, T[]>();
    for (const item of this.current)
      for (const each of shingles.get(item) ?? []) cached(sharers, each, () => []).push(item);
    const candidates = [...this.old].flatMap((one) => {
      const own = [...(shingles.get(one) ?? [])];
      const others = own.map((each) => sharers.get(each) ?? []).filter(({ length }) => length <= MAX_SHARERS);
      return [...new Set(others.flat())].flatMap((other) => {
        const theirs = shingles.get(other) ?? new Set();
        const likeness = (2 * own.filter((each) => theirs.has(each)).length) / (own.length + theirs.size);
        return likeness < least ? [] : { one, other, likeness };
      });
    });
    for (const { one, other } of candidates.sort((a, b) => b.likeness - a.likeness)) this.take([one, other]);
  }
}
