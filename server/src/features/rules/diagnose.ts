import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { hasForeignPlugin } from "../../state/foreign-plugins";
import { cached, lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import { placeOf, type Place, type Span } from "../../syntax/source";
import { applyEdits, movedOffset, type Action } from "../../toolkit/action";
import { LibrarySearch } from "../../toolkit/search/library-search";
import { isGluedCommand, strayCharacterIn } from "../../toolkit/stray-characters";
import type { Related } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { clashFindings } from "./clash-findings";
import type { Code } from "./codes";
import {
  declarationFindings,
  malformedPatternFindings,
  unquotedPatternFindings,
  unreservedWhereFindings,
} from "./declarations/findings";
import { unclosedQuoteFindings } from "./declarations/unclosed-quote";
import { argumentKeyFindings, deprecationFindings } from "./deprecations";
import { disabledAbbreviationFindings } from "./disabled-abbreviations";
import { expectsFailure, faultsIn } from "./faults";
import type { Check, Finding, Severity, SyntaxCheck } from "./finding";
import { usesRefusedNotation } from "./follow-ups";
import { foreignSpellingFindings } from "./foreign-spelling";
import { missingImportFindings, missingKeywordFindings } from "./imports/missing-import";
import { interpretationFindings } from "./interpretation";
import { inferredPathFindings, notFoundFindings, unknownSymbolFindings } from "./not-found";
import { lostNameFindings, lostSyntaxFindings } from "./out-of-reach";
import { causeFindings, isBeingTyped, misreadFindings, unparsedFindings } from "./parsing/parsing";
import { patternFindings, unappliedFindings } from "./refused-terms";
import { scopeMentionFindings } from "./scopes";
import { isInOwnTactic, isScript, unknownNames } from "./scripts";
import { importedToggleFindings, toggleFindings } from "./toggles";
import { wrongScopeFindings } from "./wrong-scope/findings";

export interface Diagnostic {
  readonly code: Code;
  readonly severity: Severity;
  readonly place: Place;
  readonly message: string;
  readonly related: readonly Related[];
  /** Whether more letters at its end could cure it. */
  readonly isUnfinished: boolean;
}

const strayCharacterFindings: Check = (_, { site }) => {
  const stray = strayCharacterIn(site);
  const message = `${stray?.message} ${stray?.advice}`;
  return stray ? [{ code: "stray-character", severity: "error", span: stray.place, explain: () => ({ message }) }] : [];
};

/** For a sentence that does not parse. A syntax error is reported only when notations are its cause. */
const SYNTAX_CHECKS: readonly SyntaxCheck[] = [
  malformedPatternFindings,
  unquotedPatternFindings,
  unreservedWhereFindings,
  unclosedQuoteFindings,
  causeFindings,
  lostSyntaxFindings,
  missingImportFindings,
  foreignSpellingFindings,
  (document, analysis, _, search) => strayCharacterFindings(document, analysis, search),
  unparsedFindings,
];

/** For a sentence that parses, in the order in which Coq would complain. */
const CHECKS: readonly Check[] = [
  inferredPathFindings,
  misreadFindings,
  declarationFindings,
  unclosedQuoteFindings,
  (document, { site }) => clashFindings(document, site),
  (document, { site }) => importedToggleFindings(document, site),
  scopeMentionFindings,
  (document, { site }) => toggleFindings(document, site),
  (document, analysis) => analysis.uses.flatMap((use) => deprecationFindings(document, analysis, use)),
  argumentKeyFindings,
  disabledAbbreviationFindings,
  interpretationFindings,
  patternFindings,
  unappliedFindings,
  lostNameFindings,
  missingKeywordFindings,
  wrongScopeFindings,
  unknownSymbolFindings,
];

function checksFor(analysis: Analysis): readonly Check[] {
  const { site, failure } = analysis;
  if (usesRefusedNotation(analysis)) return [];
  if (isGluedCommand(site)) return [strayCharacterFindings];
  if (!failure) return CHECKS;
  if (isBeingTyped(site, failure)) return [];
  if (missingDoubt(site.state)) return [unknownSymbolFindings];
  if (isScript(site) && hasForeignPlugin(site.state) && !isInOwnTactic(site, failure)) return [];
  return SYNTAX_CHECKS.map((check) => (document, analysis, search) => check(document, analysis, failure, search));
}

function* settled<T>(result: T[] | Work<T[]>): Work<T[]> {
  return Array.isArray(result) ? result : yield* result;
}

/** Like Coq, this stops at a sentence's first error: what else seems wrong there may follow from it. */
function* sentenceFindings(document: Document, analysis: Analysis, search: LibrarySearch): Work<Finding[]> {
  const { site, failure } = analysis;
  // `Fail` catches what a command does, but not that it does not parse.
  const isCaught = !failure && expectsFailure(site);
  const findings = isCaught ? [] : notFoundFindings(document, analysis, search);
  for (const check of checksFor(analysis)) {
    const result = check(document, analysis, search);
    const found = Array.isArray(result) ? result : yield* result;
    if (found.length === 0) continue;
    findings.push(...found.filter(({ severity }) => severity !== "error"));
    const error = found.find(({ severity }) => severity === "error");
    if (!error) continue;
    const mayBeNewSyntax = failure && document.project.installation.isNewer;
    if (!isCaught) findings.push(mayBeNewSyntax ? { ...error, severity: "warning" } : error);
    break;
  }
  return findings.sort((a, b) => a.span.start - b.span.start);
}

/** Most sentences are tactics in which no notation or key stands. */
function isBlameless({ site, uses, scopeMentions, failure, refusal }: Analysis): boolean {
  if (uses.length + scopeMentions.length + site.problems.length > 0 || failure || refusal !== undefined) return false;
  return site.after === site.state && isScript(site) && !isGluedCommand(site);
}

/** A sentence without its final dot is still being typed. */
function lacksDot({ site, refusal }: Analysis): boolean {
  return (
    !site.sentence.text.endsWith(".") && refusal === undefined && site.problems.every(({ kind }) => kind !== "limit")
  );
}

/**
 * An edit keeps the analyses of the sentences that it does not affect, and so their findings too. An error's cause
 * may be a declaration further down, so a sentence in trouble is kept with the file's declarations.
 */
const known = new WeakMap<Analysis, { findings: readonly Finding[]; declarations: readonly Site[] }>();

function isInTrouble(analysis: Analysis): boolean {
  const { failure, uses } = analysis;
  return (
    !!failure || unknownNames(analysis).length > 0 || uses.some((use) => use.kind === "notation" && !use.choice.meaning)
  );
}

function declarationsOf(document: Document): Site[] {
  const sites: Site[] = [];
  for (let index = 0, site = document.site(0); site; site = document.site(++index))
    if (site.header.kind === "notation") sites.push(site);
  return sites;
}

interface Found {
  readonly site: Site;
  readonly finding: Finding;
}

/** The findings of the sentences that touch a range of offsets, in the order of the text. */
function* findingsIn(document: Document, range?: Span): Work<Found[]> {
  const all: Found[] = [];
  const search = new LibrarySearch(document);
  const allDeclarations = lazy(() => declarationsOf(document));
  yield* document.runTo(range?.end ?? Infinity);
  for (const analysis of document.allAnalyses(range && document.indexAt(range.start))) {
    const { site } = analysis;
    if (range && site.sentence.offset > range.end) break;
    yield;
    if (isBlameless(analysis) || lacksDot(analysis)) continue;
    const declarations = isInTrouble(analysis) ? allDeclarations() : [];
    const kept = known.get(analysis);
    const isKept =
      kept?.declarations.length === declarations.length &&
      kept.declarations.every((each, at) => each === declarations[at]);
    const findings = isKept ? kept.findings : yield* sentenceFindings(document, analysis, search);
    known.set(analysis, { findings, declarations });
    for (const finding of findings) all.push({ site, finding });
  }
  return all;
}

function toDiagnostic({ sentence }: Site, finding: Finding): Diagnostic {
  const { code, severity, span, isUnfinished = false } = finding;
  const { message, related = [] } = finding.explain();
  return { code, severity, place: placeOf(sentence, span), message, related, isUnfinished };
}

/** The first report of each of these stands for all in its file. */
const ONCE_A_FILE: readonly Code[] = ["unknown-symbol", "load-path-inferred"];

/** The notation trouble in a document, in the order of the text. */
export function* diagnose(document: Document): Work<Diagnostic[]> {
  const seen = new Set<Code>();
  return (yield* findingsIn(document))
    .filter(({ finding: { code } }) => !ONCE_A_FILE.includes(code) || (!seen.has(code) && seen.add(code)))
    .map(({ site, finding }) => toDiagnostic(site, finding));
}

export interface Remedy {
  readonly action: Action;
  /** What it cures. */
  readonly diagnostics: Diagnostic[];
}

/** A range may cover any number of reports, and each fix is tried before it is offered. */
const MAX_FIXED = 8;

/** The fixes of the diagnostics that touch a range, best first. One that cures several of them is given once. */
export function* fixesIn(document: Document, range: Span, isEnabled: (code: Code) => boolean): Work<Remedy[]> {
  const touched = (yield* findingsIn(document, range)).filter(
    ({ site: { sentence }, finding: { span, code } }) =>
      isEnabled(code) && sentence.offset + span.start <= range.end && range.start <= sentence.offset + span.end,
  );
  const rank = ({ finding }: Found): number => (finding.severity === "error" ? 0 : 1);
  const remedies = new Map<string, Remedy>();
  for (const { site, finding } of touched.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_FIXED)) {
    for (const action of yield* settled(finding.fixes?.() ?? [])) {
      const identity = JSON.stringify([action.title, action.edits]);
      cached(remedies, identity, () => ({ action, diagnostics: [] })).diagnostics.push(toDiagnostic(site, finding));
    }
  }
  return [...remedies.values()];
}

/** What these report may be meant, or has several cures. */
const NEVER_PREFERRED: readonly Code[] = [
  "level-clash",
  "incompatible-prefix",
  "overridden-notation",
  "rebound-key",
  "deprecated-notation",
  "undeclared-scope",
  "invalid-literal",
];

/** The fixes in a document that are the sole sensible one, and change nothing else. */
export function* preferredFixes(document: Document, isEnabled: (code: Code) => boolean): Work<Remedy[]> {
  const remedies = new Map<string, Remedy>();
  // One import mostly cures many sentences, and need not be worked out for each.
  let last: { remedy: Remedy; cures: (offset: number) => boolean } | undefined;
  for (const { site, finding } of yield* findingsIn(document)) {
    if (!isEnabled(finding.code) || NEVER_PREFERRED.includes(finding.code)) continue;
    const { offset } = site.sentence;
    if (faultsIn(document.analysisAt(offset)) === 0 || !last?.cures(offset)) {
      const action = (yield* settled(finding.fixes?.() ?? [])).find(({ preferred }) => preferred);
      if (!action) continue;
      const fixed = lazy(() => document.fork(applyEdits(document.text, action.edits)));
      last = {
        remedy: cached(remedies, JSON.stringify(action.edits), () => ({ action, diagnostics: [] })),
        cures: (at) => faultsIn(fixed().analysisAt(movedOffset(action.edits, at))) === 0,
      };
    }
    last.remedy.diagnostics.push(toDiagnostic(site, finding));
  }
  return [...remedies.values()];
}
