import type { Analysis } from "../../../resolve/analysis";
import { hiddenAbbreviation } from "../../../resolve/toggles/abbreviations";
import { Key } from "../../../state/effects";
import { hasForeignPlugin } from "../../../state/foreign-plugins";
import type { Site } from "../../../state/site";
import { tokenize } from "../../../syntax/lexer";
import type { NotationPattern } from "../../../syntax/notation-pattern";
import type { Span } from "../../../syntax/source";
import { CIRCLES, isFamiliar, isStandard, type LibrarySearch } from "../../../toolkit/search/library-search";
import { infixQuery, patternQuery, placeOfDeclared, type LibraryQuery } from "../../../toolkit/search/query";
import { listed } from "../../../toolkit/wording";
import type { Work } from "../../../toolkit/work";
import type { Document } from "../../../workspace/document";
import type { Finding } from "../finding";
import { foreignSymbolAt } from "../foreign-spelling";
import { entryAt } from "../parsing/custom-entries";
import { trace } from "../parsing/rereading";
import { unknownNames } from "../scripts";
import { analyseIn } from "../trial";
import { cureLinks, findCures, NEAR, useAt, type Cure, type Need } from "./cures";
import { importFixes } from "./import-fix";

/** An error at one of these is mostly a slip of the hand, even if some library on the load path could read the text. */
const PUNCTUATION = /^(?:[,;:.()|\]}_]|:=|=>|as|at|by|else|end|for|forall|fun|if|in|let|match|return|then|using|with)$/;

/** A binder such as `λ` is a name until it is imported, so the error comes only at its comma. */
const BINDER_LETTER = /(?<![\p{L}\d_'])(?![a-zA-Z])\p{L}\s/u;

/** Whether a sentence holds a pattern's tokens in their order, and one of them is where it stops parsing. */
export function mayExplain({ terminals, symbols }: NotationPattern, text: string, failure: Span): boolean {
  let at = 0;
  for (const symbol of symbols) {
    if (symbol.kind !== "terminal") continue;
    at = text.indexOf(symbol.text, at) + symbol.text.length;
    if (at < symbol.text.length) return false;
  }
  return terminals.some((token) => {
    const found = text.lastIndexOf(token, failure.start);
    return found >= 0 && found + token.length > failure.start;
  });
}

/** The notations that could be read at a place. One whose pattern is in force already could only in a custom entry. */
export function queryForFailure({ sentence: { text }, state }: Site, failure: Span): LibraryQuery {
  const query = patternQuery(text.charAt(failure.start), (pattern) => mayExplain(pattern, text, failure));
  const isNew = (pattern: NotationPattern): boolean => state.log.history(Key.notation(pattern.key)).length === 0;
  return {
    ...query,
    mayMatch: (command) =>
      query.mayMatch(command) && (command.words.includes("custom") || command.patterns.some(isNew)),
  };
}

/** A module that is at hand and has the syntax, though not for these operands. */
function* misfitFindings(search: LibrarySearch, site: Site, query: LibraryQuery, span: Span): Work<Finding[]> {
  const findings: Finding[] = [];
  for (const circle of NEAR) {
    yield* search.search(site.state, query, circle, (provider) => {
      const { name, state, declared } = provider;
      const trial = analyseIn(state, site);
      const use = trial.failure || !isFamiliar(provider) ? undefined : useAt(trial, span);
      if (!use) return undefined;
      const message = `The notation "${use.key}" is not imported here. ${name} has it, but not with a meaning that fits these types.`;
      const related = declared
        .slice(0, 1)
        .map((each) => ({ place: placeOfDeclared(each), message: `${name} declares it here.` }));
      findings.push({ code: "missing-import", severity: "error", span, explain: () => ({ message, related }) });
      return "enough";
    });
  }
  return findings.slice(0, 1);
}

function importFindings(document: Document, site: Site, span: Span, cures: readonly Cure[]): Finding[] {
  const [first] = cures;
  if (!first) return [];
  const names = listed(cures.map(({ provider }) => provider.name));
  const stranger = first.provider.circle === "other" ? ", a library that this project does not use yet" : "";
  const message = `The notation "${first.use?.key}" is not imported here. It is declared in ${names}${stranger}.`;
  return [
    {
      code: "missing-import",
      severity: "error",
      span,
      explain: () => ({ message, related: cureLinks(cures) }),
      fixes: () => importFixes(document, site, cures),
    },
  ];
}

/** The libraries that are not loaded are searched last, and only if `goesFar`. */
function* curedByImport(
  document: Document,
  site: Site,
  search: LibrarySearch,
  need: Need & { at: Span },
  goesFar = (): boolean => true,
): Work<Finding[]> {
  const { circles = CIRCLES, at } = need;
  const cures = yield* findCures(search, site, { ...need, circles: NEAR });
  if (cures.length === 0 && !goesFar()) return [];
  if (cures.length === 0)
    cures.push(...(yield* findCures(search, site, { ...need, circles: circles.slice(NEAR.length) })));
  if (cures.length > 0 || foreignSymbolAt(site, at)) return importFindings(document, site, at, cures);
  return yield* misfitFindings(search, site, need.query, at);
}

/** A symbol that is the start of a longer token once a module is imported, as `{` is of `{{`. */
export function* misreadImportFindings(
  document: Document,
  site: Site,
  at: Span,
  search: LibrarySearch,
): Work<Finding[]> {
  return importFindings(
    document,
    site,
    at,
    yield* findCures(search, site, { query: queryForFailure(site, at), at, circles: NEAR }),
  );
}

/** A syntax error that goes away when a module is imported. */
export function* missingImportFindings(
  document: Document,
  { site }: Analysis,
  failure: Span,
  search: LibrarySearch,
): Work<Finding[]> {
  if (failure.start === failure.end) return [];
  const { text } = site.sentence;
  const [token] = tokenize(text, site.state.grammar, failure.start);
  const isUndefined = token?.kind === "invalid" || (token?.text === "." && token.end < text.length);
  const isSlip =
    !isUndefined && PUNCTUATION.test(token?.text ?? "") && !BINDER_LETTER.test(text.slice(0, failure.start));
  // Whoever writes another language's `==` wants a library's only if they work with that library.
  const isForeign = foreignSymbolAt(site, failure) !== undefined;
  const accepts = ({ provider }: Cure): boolean => !isForeign || !isStandard(provider.name);
  const circles = isForeign ? [...NEAR, "used" as const] : isSlip ? NEAR : undefined;
  const need = { query: queryForFailure(site, failure), at: failure, circles, isDistinctive: isUndefined, accepts };
  // No library extends a custom entry of the user's.
  const isOutsideEntries = (): boolean =>
    !trace(site).deadEnds.some((each) => each.failure.start === failure.start && entryAt(each));
  return yield* curedByImport(document, site, search, need, isOutsideEntries);
}

/** Whether a word stands between two terms. */
function isBetweenTerms(text: string, { start, end }: Span): boolean {
  return /[\p{L}\d_')\]]$/u.test(text.slice(0, start).trimEnd()) && /^\s*[\p{L}\d_([]/u.test(text.slice(end));
}

/** A word such as `mod` that names nothing, and is an infix once a module is imported. A plugin may declare any name. */
export function* missingKeywordFindings(
  document: Document,
  analysis: Analysis,
  search: LibrarySearch,
): Work<Finding[]> {
  const { site, state } = analysis;
  // Coq stops at the first name that it does not find.
  const [word] = unknownNames(analysis)
    .filter((each) => isBetweenTerms(site.sentence.text, each))
    .sort((a, b) => a.start - b.start);
  if (!word || hasForeignPlugin(state) || hiddenAbbreviation(state, word.name)) return [];
  return yield* curedByImport(document, site, search, { query: infixQuery(word.name), at: word });
}
