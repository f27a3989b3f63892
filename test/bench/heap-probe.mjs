// Loaded into the server with --import. On a signal it collects, and writes the size of the heap in megabytes.
import { writeFileSync } from "node:fs";
import { writeHeapSnapshot } from "node:v8";

process.on("SIGUSR2", () => {
  globalThis.gc();
  if (process.env.HEAP_SNAPSHOT) writeHeapSnapshot(process.env.HEAP_SNAPSHOT);
  writeFileSync(`heap-${process.pid}`, String(process.memoryUsage().heapUsed / 2 ** 20));
});
