import { setFlagsFromString } from "node:v8";

// Long enough for the first file's libraries to load.
const START_MS = 2_000;

/** V8's defaults suit a busy web server. An editor's server has to start at once and stay small. */
export function tuneEngine(): void {
  // Most of what is allocated stays alive, so a larger young generation would cost memory and save no copying.
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--no-parallel-scavenge");
  // By default the heap may grow to several times what is alive before it is collected.
  setFlagsFromString("--heap-growing-percent=15");
  // The optimising compiler's work would be done after the start that it slows down.
  setFlagsFromString("--no-opt");
  setTimeout(() => setFlagsFromString("--opt"), START_MS).unref();
}
