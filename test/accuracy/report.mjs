function kindOf({ verdict, record, got }) {
  const name = verdict === "right" ? "unsure" : verdict;
  return `${name}: ${record.identity ?? record.name}${got ? `, got ${got}` : ""}`;
}

const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;

/** A failed or unsure result: its place, what went wrong, and its line of source. */
export function describeResult(result) {
  const marker = `${result.sourceLine.slice(0, result.column - 1).replace(/[^\t]/gu, " ")}^`;
  return `${placeOf(result)}: ${kindOf(result)}\n    ${result.sourceLine}\n    ${marker}`;
}

export function commonestKinds(results, limit) {
  const kinds = new Map();
  for (const result of results) {
    const kind = kindOf(result);
    if (!kinds.has(kind)) kinds.set(kind, { first: result, count: 0 });
    kinds.get(kind).count++;
  }
  return [...kinds]
    .sort(([, a], [, b]) => b.count - a.count)
    .slice(0, limit)
    .map(([kind, { first, count }]) => `  ${count} x ${kind}; first at ${placeOf(first)}`);
}
