import type { Site } from "../../../state/site";
import { holds } from "../../../syntax/outline";
import type { Span } from "../../../syntax/source";

/** Stands for `negb (a =? b)`, since Coq has no symbol for a test of difference. */
export const DIFFERS = "negb (_ =? _)";

/** What other languages write, and what Coq does: for a proposition first, then for a boolean. */
const SPELLINGS = new Map(
  Object.entries({
    "== ===": ["=", "=?"],
    "!= !== /= =/= ~=": ["<>", DIFFERS],
    "=<": ["<=", "<=?"],
    "<=>": ["<->"],
    "=>": ["->"],
    "&": ["/\\", "&&"],
    "@": ["++"],
    "**": ["^"],
    "//": ["/"],
    "%": ["mod"],
    "!": ["negb", "~"],
  }).flatMap(([symbols, spellings]) => symbols.split(" ").map((symbol) => [symbol, spellings] as const)),
);

const SYMBOL = /[-!%&*+/<=>@^|~]+/g;

/** Whether a symbol that Coq has too is likely meant as Coq's: a key, explicit arguments, the arrow of a branch. */
function mayBeOwn(text: string, { start, end }: Span): boolean {
  const symbol = text.slice(start, end);
  if (symbol === "%" || symbol === "@") return !/[\s\d]/.test(text.charAt(end));
  return (
    symbol === "=>" &&
    (/\S/.test(text.charAt(start - 1)) || ["match", "fun", "λ", "|"].some((word) => holds(text, word)))
  );
}

/** The run of symbol characters at a place, if it is another language's operator. */
export function foreignSymbolAt(
  { sentence: { text } }: Site,
  place: Span,
): (Span & { spellings: readonly string[] }) | undefined {
  const runs = [...text.matchAll(SYMBOL)].map(({ index, 0: symbol }) => ({ start: index, end: index + symbol.length }));
  // An operator that Coq reads in part makes it stop at what follows.
  for (const at of [place.start, text.slice(0, place.start).trimEnd().length - 1]) {
    const run = runs.find(({ start, end }) => start <= at && at < end);
    const spellings = run && SPELLINGS.get(text.slice(run.start, run.end));
    if (spellings && !mayBeOwn(text, run)) return { ...run, spellings };
  }
  return undefined;
}
