import { setFlagsFromString } from "node:v8";

// A timer waits for the loading of the first file's libraries, however long that takes.
const START_MS = 1_000;

/** V8's defaults suit a busy web server. An editor's server has to start at once and stay small. */
export function tuneEngine(): void {
  // Most of what is allocated stays alive, so a larger young generation would cost memory and save no copying.
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--no-parallel-scavenge");
  // The optimising compiler's work would be done after the start that it slows down.
  setFlagsFromString("--no-opt");
  // A start leaves little in the old generation to collect, and marking it meanwhile slows every store.
  setFlagsFromString("--no-incremental-marking");
  setTimeout(() => {
    setFlagsFromString("--incremental-marking");
    setFlagsFromString("--opt");
    // By default the heap may grow to several times what is alive before it is collected.
    setFlagsFromString("--heap-growing-percent=15");
  }, START_MS).unref();
}
