/**
 * Milliseconds on a steady clock. `performance.now` gives the same, after loading modules that a start cannot wait for.
 */
export function now(): number {
  return process.uptime() * 1000;
}
