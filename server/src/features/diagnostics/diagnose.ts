import { doubtOf, missingDoubt, type Analysis } from "../../resolve/analysis";
import type { Site } from "../../state/site";
import { placeOf, type Place, type Span } from "../../syntax/source";
import type { TacticItem } from "../../syntax/tactics/tactic";
import { withoutParentheses } from "../../syntax/terms/term";
import type { Document } from "../../workspace/document";
import type { Action } from "../action";
import { declarationsIn } from "../cursor";
import { strayCharacterIn } from "../stray-characters";
import type { Work } from "../work";
import { clashFindings } from "./clash-findings";
import type { Code } from "./codes";
import { isScoped, type ScopedUse } from "./delimiters";
import { deprecationFindings } from "./deprecations";
import { disabledAbbreviationFindings } from "./disabled-abbreviations";
import { hasForeignPlugin, isInOwnTactic, isScript } from "./scripts";
import { blame, type Finding, type Related, type Severity } from "./finding";
import { interpretationFinding } from "./interpretation";
import { missingImportFindings, missingKeywordFindings } from "./missing-import";
import { missingLevelFindings } from "./missing-level";
import { reboundKeyFindings } from "./rebound-keys";
import { scopeMentionFindings } from "./scopes";
import { importedToggleFindings, toggleFindings } from "./toggles";
import { tokenFindings } from "./tokens";

export interface Diagnostic {
  readonly code: Code;
  readonly severity: Severity;
  readonly place: Place;
  readonly message: string;
  readonly related: readonly Related[];
  /** Valid until the document changes. */
  fixes(): Action[];
}

function plain(code: Code, span: Span, message: string): Finding {
  return { code, severity: "warning", span, explain: () => ({ message }) };
}

/** What the analysis could not take into account. */
function gapFindings({ site, refusal }: Analysis): Finding[] {
  const findings = site.problems.flatMap(({ kind, span, message }) => {
    if (kind === "limit") return [plain("limit-exceeded", span, message)];
    // A module that is not found below a library that is not found is most likely part of it.
    if (kind === "module" && missingDoubt(site.state)) return [];
    return [plain(`${kind}-not-found`, blame(site, span), `${message} Answers below this line are uncertain.`)];
  });
  return refusal === undefined || findings.length > 0 ? findings : [plain("limit-exceeded", site.place(), refusal)];
}

/** A syntax error is reported only when notations are its cause. */
function* syntaxFindings(document: Document, analysis: Analysis, failure: Span): Work<Finding[]> {
  const { site } = analysis;
  if (missingDoubt(site.state)) return [];
  if (isScript(site) && hasForeignPlugin(site.state) && !isInOwnTactic(site, failure)) return [];
  const findings = tokenFindings(document, analysis, failure);
  if (findings.length === 0) findings.push(...(yield* missingImportFindings(document, analysis, failure)));
  const stray = findings.length === 0 ? strayCharacterIn(site) : undefined;
  return stray
    ? [{ ...plain("stray-character", stray.place, `${stray.message} ${stray.advice}`), severity: "error" }]
    : findings;
}

/** What is wrong with the notations, keys and toggles that a sentence declares or imports. */
function* declarationFindings(document: Document, site: Site): Work<Finding[]> {
  if (site.after.scopeLog === site.state.scopeLog) return [];
  return [
    ...declarationsIn(site).flatMap((each) =>
      each.kind === "notation-declaration" ? missingLevelFindings(each.declaration) : [],
    ),
    ...(yield* clashFindings(document, site)),
    ...reboundKeyFindings(document, site),
    ...importedToggleFindings(document, site),
  ];
}

function isWholeArgument(items: readonly TacticItem[], use: ScopedUse): boolean {
  return items.some((item) => {
    const term = item.kind === "term" ? withoutParentheses(item.term) : undefined;
    return term?.kind === "tactic" ? isWholeArgument(term.items, use) : term === use.span;
  });
}

function isCertainlyMeaningless(analysis: Analysis, use: ScopedUse): boolean {
  if (use.choice.meaning || doubtOf(analysis, use)) return false;
  const { site } = analysis;
  if (use.kind === "notation" || site.command.kind !== "script" || !isScript(site)) return true;
  // A tactic from a plugin may take a number or a string that is no term.
  return !isWholeArgument(site.command.items, use);
}

function expectsFailure({ header, sentence }: Site): boolean {
  return header.undone && /\bFail\b/.test(sentence.text.slice(0, header.start));
}

function* sentenceFindings(document: Document, analysis: Analysis): Work<Finding[]> {
  const { site, uses, failure } = analysis;
  const gaps = gapFindings(analysis);
  const meaningless = uses.filter(isScoped).filter((use) => isCertainlyMeaningless(analysis, use));
  const findings = [
    ...(yield* declarationFindings(document, site)),
    ...scopeMentionFindings(document, analysis),
    ...toggleFindings(document, site),
    ...disabledAbbreviationFindings(document, analysis),
    ...uses.flatMap((use) => deprecationFindings(document, analysis, use)),
  ];

  // `Fail` catches what a command does, but not that it does not parse.
  if (failure) return [...gaps, ...(yield* syntaxFindings(document, analysis, failure))];
  if (expectsFailure(site)) return findings.filter(({ severity }) => severity !== "error");
  for (const use of meaningless) findings.push(yield* interpretationFinding(document, analysis, use));
  if (analysis.unbound.length > 0) findings.push(...(yield* missingKeywordFindings(document, analysis)));
  return [...gaps, ...findings];
}

/** Most sentences are tactics in which no notation or key stands. */
function isBlameless({ site, uses, scopeMentions, failure, refusal }: Analysis): boolean {
  if (uses.length + scopeMentions.length + site.problems.length > 0 || failure || refusal !== undefined) return false;
  return site.after === site.state && isScript(site);
}

/** An edit keeps the analyses of the sentences that it does not affect, and so their findings too. */
const known = new WeakMap<Analysis, readonly Finding[]>();
const NONE: readonly Finding[] = [];

function toDiagnostic({ sentence }: Site, finding: Finding): Diagnostic {
  const { code, severity, span } = finding;
  const { message, related = [] } = finding.explain();
  return { code, severity, place: placeOf(sentence, span), message, related, fixes: () => finding.fixes?.() ?? [] };
}

/** The notation trouble in a document, or in its sentences that touch a range of offsets, in the order of the text. */
export function* diagnose(document: Document, range?: Span): Work<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  yield* document.runTo(range?.end ?? Infinity);
  for (const analysis of document.allAnalyses(range && document.indexAt(range.start))) {
    const { site } = analysis;
    if (range && site.sentence.offset > range.end) break;
    if (isBlameless(analysis)) {
      yield;
      continue;
    }
    let findings = known.get(analysis);
    if (!findings) {
      const found = yield* sentenceFindings(document, analysis);
      known.set(analysis, (findings = found.length > 0 ? found.sort((a, b) => a.span.start - b.span.start) : NONE));
      yield;
    }
    for (const finding of findings) diagnostics.push(toDiagnostic(site, finding));
  }
  return diagnostics;
}
