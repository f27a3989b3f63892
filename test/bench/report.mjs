export const ms = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
export const mb = (memory) => `${memory.toFixed(0)} MB`;

/** A figure, marked if it misses its bar. The run then fails. */
export function judged(text, holds) {
  if (!holds) process.exitCode = 1;
  return holds ? text : `${text} MISSED`;
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
