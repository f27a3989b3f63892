import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

// V8's defaults suit a busy web server. Each setting here was chosen with the benchmark.

/** A timer waits for the loading of the first file's libraries, however long that takes. */
const START_MS = 1_000;

/** Most of what is allocated stays alive, so a larger young generation would cost memory and save no copying. */
const YOUNG_GENERATION_BYTES = 4 << 20;

let isGrowthWatched = false;

function stopGrowth(): void {
  isGrowthWatched = false;
  setFlagsFromString("--semi-space-growth-factor=1");
}

/** To be called all along a start: V8 takes a size only on Node's command line, but can be told to stop doubling. */
export function capYoungGeneration(): void {
  const young = isGrowthWatched && getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
  if (young && young.space_size >= YOUNG_GENERATION_BYTES) stopGrowth();
}

/** For reading many sentences, each with its own short-lived trees. */
export function tuneForThroughput(): void {
  // The code that builds a library's lasting data also builds a sentence's, which V8 would then put among the old.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The parsers call each other in so many ways that inlining them costs the compiler more than it saves.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=300");
}

/** An editor's server also has to start at once and stay small. */
export function tuneForEditor(): void {
  tuneForThroughput();
  isGrowthWatched = true;
  // By default the heap may grow to several times what is alive before it is collected.
  setFlagsFromString("--heap-growing-percent=15");
  // The optimising compiler's work would be done after the start that it slows down.
  setFlagsFromString("--no-opt");
  // Nearly every regular expression runs often, so compiling it to bytecode first is wasted. `--no-regexp-tier-up`
  // is not safe here: V8 then crashes on a global one that has already run.
  setFlagsFromString("--regexp-tier-up-ticks=0");
  // A start leaves little in the old generation to collect. With a soft trigger and no task, marking waits.
  setFlagsFromString("--incremental-marking-soft-trigger=90");
  setFlagsFromString("--no-incremental-marking-task");
  setTimeout(() => {
    stopGrowth();
    setFlagsFromString("--opt");
    // After the start little survives, and waking other threads would only delay an answer.
    setFlagsFromString("--no-parallel-scavenge");
    setFlagsFromString("--incremental-marking-soft-trigger=0");
    setFlagsFromString("--incremental-marking-task");
  }, START_MS).unref();
}
