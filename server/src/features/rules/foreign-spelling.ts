import { analyse, type Analysis } from "../../resolve/analysis";
import type { Site } from "../../state/site";
import { tokenize } from "../../syntax/lexer";
import { holds } from "../../syntax/outline";
import type { Span } from "../../syntax/source";
import { withoutParentheses } from "../../syntax/terms/term";
import type { Action, Edit } from "../../toolkit/action";
import type { LibrarySearch } from "../../toolkit/search/library-search";
import { infixQuery } from "../../toolkit/search/query";
import { listed, quoted } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { faultsIn, hasClash, isMeaningful } from "./faults";
import { insert, quickFix, replace, type Finding } from "./finding";
import { findCures, useAt } from "./imports/cures";
import { importsFor } from "./imports/import-fix";
import { isScript } from "./scripts";
import { tryEdits, type Trial } from "./trial";

/** Stands for `negb (a =? b)`, since Coq has no symbol for a test of difference. */
const DIFFERS = "negb (_ =? _)";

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

const PROPOSITIONS = new Set(["=", "<>", "<=", "<->", "~", "/\\"]);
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

/** A word needs a blank on either side. */
function respelled(site: Site, symbol: Span, spelling: string): Edit {
  const gap = (at: number): string => (/^\w/.test(spelling) && /[\w')]/.test(site.sentence.text.charAt(at)) ? " " : "");
  return replace(site, symbol, gap(symbol.start - 1) + spelling + gap(symbol.end));
}

function editsFor(document: Document, site: Site, symbol: Span, spelling: string): Edit[] | undefined {
  if (spelling !== DIFFERS) return [respelled(site, symbol, spelling)];
  const probe = tryEdits(document, site, [replace(site, symbol, "=".padEnd(symbol.end - symbol.start))]);
  const term = probe && useAt(probe.analysis, symbol)?.span;
  return term && [insert(site, term.start, "negb ("), replace(site, symbol, "=?"), insert(site, term.end, ")")];
}

/** Whether `if` or `match` looks into a term, which it cannot do with a proposition. */
function isCondition({ site }: Analysis, { start, end }: Span): boolean {
  const conditions: Span[] = [];
  analyse(site, undefined, (term) => {
    if (term.kind === "match") conditions.push(...term.scrutinees.map(({ value }) => withoutParentheses(value)));
  });
  return conditions.some((each) => each.start === start && each.end === end);
}

/** The fix that writes a spelling, with the import that it needs. */
function* respellingFixes(
  document: Document,
  site: Site,
  symbol: Span,
  spelling: string,
  search: LibrarySearch,
): Work<Action[]> {
  const edits = editsFor(document, site, symbol, spelling);
  const trial = edits && tryEdits(document, site, edits);
  if (!trial) return [];
  const title = `Write ${quoted(spelling)}`;
  const token = spelling === DIFFERS ? "=?" : spelling;
  const start = trial.analysis.site.sentence.text.indexOf(token, trial.moved(symbol.start));
  const at = { start, end: start + token.length };
  const use = useAt(trial.analysis, at);
  if (use && PROPOSITIONS.has(token) && isCondition(trial.analysis, use.span)) return [];
  if (use ? isMeaningful(use) : token === "negb")
    return faultsIn(trial.analysis) < Infinity && !hasClash(trial.analysis) ? [quickFix(title, ...edits)] : [];
  const { site: changed } = trial.analysis;
  const [cure] = yield* findCures(search, changed, { query: infixQuery(token), at, circles: ["loaded", "standard"] });
  if (!cure || hasClash(cure.analysis)) return [];
  const [way] = yield* importsFor(trial.document, trial.document.indexAt(changed.sentence.offset), cure);
  if (!way?.fix.edits.every(({ end }) => end <= site.sentence.offset)) return [];
  return [quickFix(`${title}, and ${way.fix.title.replace(/^A/, "a")}`, ...way.fix.edits, ...edits)];
}

function parses(trial: Trial | undefined): boolean {
  return trial !== undefined && !trial.analysis.failure;
}

/** Another language's operator, if the sentence parses with an operator of Coq's in its place. */
export function foreignSpellingFindings(
  document: Document,
  { site }: Analysis,
  place: Span,
  search: LibrarySearch,
): Finding[] {
  const symbol = foreignSymbolAt(site, place);
  if (!symbol) return commaFindings(document, site, place);
  const { spellings } = symbol;
  const [first = ""] = spellings;
  if (!parses(tryEdits(document, site, [respelled(site, symbol, first)]))) return [];
  const written = quoted(site.sentence.text.slice(symbol.start, symbol.end));
  const uses = first === "negb" ? ["a boolean", "a proposition"] : ["a proposition", "a boolean"];
  const ours = spellings.map((each, at) => quoted(each) + (spellings.length > 1 ? ` for ${uses[at]}` : ""));
  return [
    {
      code: "foreign-spelling",
      severity: "error",
      span: symbol,
      explain: () => ({ message: `${written} is no operator here. Coq writes ${listed(ours)}.` }),
      *fixes() {
        const fixes: Action[] = [];
        // A tactic mostly takes a proposition, and its terms' types are not known.
        for (const spelling of spellings)
          if (fixes.length === 0 || !isScript(site))
            fixes.push(...(yield* respellingFixes(document, site, symbol, spelling, search)));
        return fixes;
      },
    },
  ];
}

/** `[1, 2]` for `[1; 2]`. */
function commaFindings(document: Document, site: Site, failure: Span): Finding[] {
  const open: string[] = [];
  const commas = tokenize(site.sentence.text, site.state.grammar).filter(({ text, start }) => {
    if (["(", "[", "{"].includes(text)) open.push(text);
    else if ([")", "]", "}"].includes(text)) open.pop();
    return text === "," && open.at(-1) === "[" && start >= failure.start;
  });
  const edits = (): Edit[] => commas.map((comma) => replace(site, comma, ";"));
  const trial = commas[0]?.start === failure.start ? tryEdits(document, site, edits()) : undefined;
  if (!trial || !parses(trial) || !useAt(trial.analysis, failure)) return [];
  return [
    {
      code: "foreign-spelling",
      severity: "error",
      span: failure,
      explain: () => ({ message: "Coq puts `;` between the elements of a list, and `,` between those of a pair." }),
      fixes: () => [quickFix("Write `;`", ...edits())],
    },
  ];
}
