/** Chooses an index below `count`. */
export type Pick = (count: number) => number;

/** The Park-Miller generator. */
export function picker(seed: number): Pick {
  let state = seed;
  const pick: Pick = (count) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * count);
  // The first draw from a small seed is always near 0.
  pick(1);
  return pick;
}

/** Up to `count` of the items, in a random order. */
export function sample<T>(items: readonly T[], count: number, pick: Pick): T[] {
  const left = [...items];
  return Array.from({ length: Math.min(count, left.length) }, () => left.splice(pick(left.length), 1)[0]!);
}
