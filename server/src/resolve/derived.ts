import { limitMessage } from "../syntax/limits";

/** How many derivations may wait for each other on the call stack. */
const MAX_NESTED = 32;
const POSTPONED = new Error("A derivation goes on from an empty call stack.");

interface Derivation {
  run(): void;
  forget(): void;
}

/** The derivations that have begun, each waiting for the next. It is empty between questions. */
const underway: Derivation[] = [];

function complete(level: number): void {
  underway[level]?.run();
  for (const abandoned of underway.splice(level).slice(1)) abandoned.forget();
}

/** A long chain is cut, and resumed from its far end: its length changes no answer, and nor does where it is entered. */
function derive(derivation: Derivation): void {
  const level = underway.push(derivation) - 1;
  if (level > 0 && level % MAX_NESTED === 0) throw POSTPONED;
  if (level > 0) return complete(level);
  for (let last = 0; last >= 0; last = underway.length - 1) {
    try {
      complete(last);
    } catch (error) {
      if (error !== POSTPONED && limitMessage(error) === undefined) {
        for (const abandoned of underway.splice(0)) abandoned.forget();
        throw error;
      }
      // It met a limit by itself, and keeps its stand-in.
      if (underway.length === last + 1) underway.pop();
    }
  }
}

/**
 * Remembers what is worked out from a declaration, such as its type, which may rest on any number of earlier ones.
 * `standIn` is the result for one that is past a limit, and what a declaration sees of itself.
 */
export function derived<Key extends object, Result>(
  compute: (key: Key) => Result,
  standIn: Result,
): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    if (!known.has(key)) {
      known.set(key, standIn);
      derive({ run: () => known.set(key, compute(key)), forget: () => known.delete(key) });
    }
    return known.get(key) as Result;
  };
}
