// Sets the product's uses in one file against Coq's records for it.
import { identity } from "./glob.mjs";

/** Converts between the product's positions (UTF-16) and Coq's (bytes). */
function lineIndex(source) {
  const lines = source.toString("utf8").split("\n");
  const starts = [0];
  for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) starts.push(at + 1);
  return {
    byteAt: ({ line, character }) => starts[line] + Buffer.byteLength((lines[line] ?? "").slice(0, character)),
    placeAt(byte) {
      const line = starts.findLastIndex((start) => start <= byte);
      const column = source.toString("utf8", starts[line], byte).length;
      return { line: line + 1, column: column + 1, sourceLine: lines[line] };
    },
  };
}

/** The product's symbols, by the byte at which each starts. */
function symbolsByByte(uses, source, { byteAt }) {
  const found = new Map();
  for (const use of uses) {
    for (const range of use.symbols) {
      const start = byteAt(range.start);
      // Two answers for one symbol are no answer to "which one?".
      found.set(start, { use, text: source.toString("utf8", start, byteAt(range.end)), twice: found.has(start) });
    }
  }
  return found;
}

function judgeName(record, answers) {
  const claimed = answers.find(({ use }) => use.kind === "abbreviation");
  if (record.kind !== "abbrev") return claimed && { verdict: "false abbreviation" };
  return { verdict: claimed?.use.notation === record.name ? "abbreviation" : "missed abbreviation" };
}

function judgeNotation(record, answers) {
  const notations = answers.filter(({ use }) => use.kind === "notation");
  const right = notations.find(({ use, twice }) => !twice && identity(use) === record.identity);
  if (right) return { verdict: "right", unsure: !right.use.certain };
  const other = notations.find(({ text }) => record.symbols.includes(text));
  // A record covers the whole gap after an operand, so its parentheses may be grouping ones.
  if (!other) return record.onlyParentheses ? undefined : { verdict: "missed" };
  const { certain } = other.use;
  return { verdict: certain ? "wrong" : "guessed wrong", unsure: !certain, got: identity(other.use) };
}

/** A record covers the whole gap between two operands; this is where its symbol stands. */
function symbolStart({ start, end, symbols = [] }, source) {
  const offsets = symbols.map((symbol) => source.subarray(start, end).indexOf(symbol)).filter((offset) => offset >= 0);
  return start + (offsets.length > 0 ? Math.min(...offsets) : 0);
}

export const isFailure = ({ verdict }) => verdict !== "right" && verdict !== "abbreviation";

/** One result for each of Coq's notation symbols and abbreviations. Failed and unsure ones carry their place. */
export function judgeFile({ file, source, records, uses }) {
  const index = lineIndex(source);
  const found = symbolsByByte(uses, source, index);
  return records.flatMap((record) => {
    const answers = [];
    for (let at = record.start; at < record.end; at++) if (found.has(at)) answers.push(found.get(at));
    const judged = record.kind === "not" ? judgeNotation(record, answers) : judgeName(record, answers);
    if (!judged) return [];
    const place = isFailure(judged) || judged.unsure ? index.placeAt(symbolStart(record, source)) : {};
    return [{ file, record, ...judged, ...place }];
  });
}
