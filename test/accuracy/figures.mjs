const count = (results, verdict) => results.filter((result) => result.verdict === verdict).length;
const share = (part, whole) => (whole === 0 ? 100 : (100 * part) / whole);

/** The results for notations that Coq resolved to several scopes. */
function contestedAmong(notations) {
  const key = ({ record }) => `${record.entry}:${record.notation}`;
  const scopes = new Map();
  for (const result of notations) {
    scopes.set(key(result), (scopes.get(key(result)) ?? new Set()).add(result.record.scope));
  }
  return notations.filter((result) => scopes.get(key(result)).size > 1);
}

/** The number of Coq's notation symbols, and the percentages that main.mjs describes. */
export function summarize(results) {
  const notations = results.filter(({ record }) => record.kind === "not");
  const contested = contestedAmong(notations);
  const abbreviations = count(results, "abbreviation");
  const figures = {
    right: share(count(notations, "right"), notations.length),
    contested: share(count(contested, "right"), contested.length),
    wrong: share(count(notations, "wrong"), notations.length),
    unsure: share(notations.filter(({ unsure }) => unsure).length, notations.length),
    missed: share(count(notations, "missed"), notations.length),
    abbrev: share(
      abbreviations - count(results, "false abbreviation"),
      abbreviations + count(results, "missed abbreviation"),
    ),
  };
  return { symbols: notations.length, figures };
}

/** A line for each figure on the wrong side of its limit. */
export function shortfalls(figures, { min = {}, max = {} }) {
  const describe = (name, side, limit) => `${name} ${figures[name]?.toFixed(3)}% is ${side} ${limit}%`;
  return [
    ...Object.entries(min).flatMap(([name, limit]) => (figures[name] >= limit ? [] : describe(name, "below", limit))),
    ...Object.entries(max).flatMap(([name, limit]) => (figures[name] <= limit ? [] : describe(name, "above", limit))),
  ];
}
