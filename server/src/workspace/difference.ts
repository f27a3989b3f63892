/** Whole blocks are compared natively, which is many times quicker than character by character. */
const BLOCK = 512;

/** How many characters two texts share, at most `limit` and counted from one end. */
function sharedLength(limit: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of [BLOCK, 1]) while (length + step <= limit && isSame(length, length + step)) length += step;
  return length;
}

/** The stretch in which two texts differ, by its start and its end in each. */
export function difference(old: string, next: string): { start: number; oldEnd: number; newEnd: number } {
  const shorter = Math.min(old.length, next.length);
  const start = sharedLength(shorter, (from, to) => old.slice(from, to) === next.slice(from, to));
  const tail = sharedLength(
    shorter - start,
    (from, to) => old.slice(old.length - to, old.length - from) === next.slice(next.length - to, next.length - from),
  );
  return { start, oldEnd: old.length - tail, newEnd: next.length - tail };
}
