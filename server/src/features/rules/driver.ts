// Runs the rules on a document. It knows no code by name.

import type { Analysis } from "../../resolve/analysis";
import { cached, lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import { onlyShapesProof } from "../../syntax/proofs";
import type { Span } from "../../syntax/source";
import { expectsFailure } from "../../toolkit/errors";
import { proposalsOf, type Report, type Reported } from "../../toolkit/report";
import { say } from "../../toolkit/rich-text";
import { isScript, unknownNames } from "../../toolkit/scripts";
import { LibrarySearch } from "../../toolkit/search/library-search";
import { isGluedCommand } from "../../toolkit/stray-characters";
import { listing, snippet } from "../../toolkit/wording/words";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { eventsOf } from "./events";
import { RULES } from "./list";
import type { CodeRule, Events, Listener, RuleContext, RuleReport } from "./rule";
import { stolenTactic } from "./shared/keywords";

type FiledReport = Report & Pick<RuleReport, "intended">;

const LISTENERS = new Map<string, { readonly rule: CodeRule; readonly listener: Listener<keyof Events> }[]>();
for (const rule of RULES) {
  for (const [event, listener] of Object.entries(rule.on))
    cached(LISTENERS, event, () => []).push({ rule, listener: listener as Listener<keyof Events> });
}

export function ruleOf({ code }: Pick<Report, "code">): CodeRule | undefined {
  return RULES.find((rule) => rule.code === code);
}

/** A library overrides on purpose, so all that one import replaces is one report. A `+` in `-w` keeps it an error. */
function asOneReport(site: Site, reports: readonly FiledReport[]): Report[] {
  const byCode = new Map<string, FiledReport[]>();
  for (const report of reports) cached(byCode, report.code, () => []).push(report);
  const [first] = [...byCode.values()].sort((a, b) => b.length - a.length).flat();
  if (!first) return [];
  const severity = reports.some((each) => each.severity === "error") ? "error" : "information";
  if (reports.length === 1) return [{ ...first, severity }];
  const deeds = [...byCode.values()].map((group) => {
    const names = [...new Set(group.flatMap(({ intended }) => intended?.name ?? []))];
    return say`${group[0]?.intended?.deed(names.length)} (${listing(names.map(snippet), "and", 3)})`;
  });
  const spans = reports.map(({ span }) => span);
  return [
    {
      code: first.code,
      severity,
      span: { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) },
      cause: () => say`This ${site.command.kind === "import" ? "import" : "command"} ${listing(deeds)}.`,
      notes: () =>
        reports.flatMap((each) =>
          each.intended ? { place: each.intended.declaration, message: each.cause(), isDetail: true } : [],
        ),
      proposals: () => proposalsOf(first),
    },
  ];
}

/** Like Coq, this stops at a sentence's first error: what else seems wrong there may follow from it. */
function* untilError(context: RuleContext): Work<FiledReport[]> {
  const reports: FiledReport[] = [];
  for (const [event, subject] of eventsOf(context.analysis)) {
    for (const { rule, listener } of LISTENERS.get(event) ?? []) {
      const asked = listener(context, subject);
      const answer = asked && "next" in asked ? yield* asked : asked;
      if (!answer) continue;
      const { code, severity } = rule;
      const found = [answer].flat().map((report) => ({ ...report, code, severity: report.severity ?? severity }));
      const error = found.find((report) => report.severity === "error");
      reports.push(...found.filter((report) => report === error || report.severity !== "error"));
      if (error) return reports;
    }
  }
  return reports;
}

/** Most sentences are tactics in which no notation or key stands. */
function isBlameless({ site, uses, scopeMentions, failure, refusal }: Analysis): boolean {
  if (uses.length + scopeMentions.length + site.problems.length > 0 || failure || refusal !== undefined) return false;
  const { command } = site;
  if (command.kind === "script" && command.items.some(({ kind }) => kind === "notation-reference")) return false;
  return site.after === site.state && isScript(site) && !isGluedCommand(site) && !stolenTactic(site);
}

/** A sentence without its final dot is still being typed. */
function lacksDot({ site, refusal }: Analysis): boolean {
  return (
    !site.sentence.text.endsWith(".") && refusal === undefined && site.problems.every(({ kind }) => kind !== "limit")
  );
}

/** The reports on one sentence, in the order of the text. */
export function* review(document: Document, analysis: Analysis, search = new LibrarySearch(document)): Work<Report[]> {
  if (isBlameless(analysis) || lacksDot(analysis)) return [];
  const { site, state, failure } = analysis;
  const all = yield* untilError({ document, analysis, site, state, search });
  if (all.length === 0) return all;
  const reports = [
    ...all.filter(({ intended }) => !intended),
    ...asOneReport(
      site,
      all.filter(({ intended }) => intended),
    ),
  ];
  // `Fail` catches what a command does, but not that it does not parse.
  const isCaught = !failure && expectsFailure(site);
  const mayBeNewSyntax = failure && document.project.installation.isNewer;
  return reports
    .filter((report) => !isCaught || (report.severity !== "error" && !ruleOf(report)?.isCaughtByFail))
    .map((report): Report =>
      mayBeNewSyntax && report.severity === "error" ? { ...report, severity: "warning" } : report,
    )
    .sort((a, b) => a.span.start - b.span.start);
}

/**
 * An edit keeps the analyses of the sentences that it does not affect, and so their reports too. An error's cause
 * may be a declaration further down, so a sentence in trouble is kept with the text of the file's declarations. Whether
 * a notation is ever printed depends on what becomes of its scope, so it is kept with the file's commands on scopes.
 */
const known = new WeakMap<Analysis, { reports: readonly Report[]; declarations: readonly WeakRef<Site>[] }>();

const SCOPE_WORDS = ["Open", "Delimit", "Bind"];

function isInTrouble(analysis: Analysis): boolean {
  const { failure, uses } = analysis;
  return (
    !!failure || unknownNames(analysis).length > 0 || uses.some((use) => use.kind === "notation" && !use.choice.meaning)
  );
}

/** The reports on the sentences that touch a range of offsets, in the order of the text. */
export function* reportsIn(document: Document, range?: Span): Work<Reported[]> {
  const all: Reported[] = [];
  const search = new LibrarySearch(document);
  const allDeclarations = lazy(() =>
    [...document.sitesFrom(0)].filter(({ header }) => header.kind === "notation").map((site) => new WeakRef(site)),
  );
  const scopeCommands = lazy(() =>
    [...document.sitesFrom(0)]
      .filter(({ header }) => SCOPE_WORDS.includes(header.word))
      .map((site) => new WeakRef(site)),
  );
  yield* document.runTo(range?.end ?? Infinity);
  for (let index = range ? document.indexAt(range.start) : 0, site; (site = document.site(index)); index++) {
    if (range && site.sentence.offset > range.end) break;
    const analysis = onlyShapesProof(site.sentence) ? undefined : document.analysis(index);
    if (!analysis) continue;
    yield;
    if (isBlameless(analysis)) continue;
    const declarations = isInTrouble(analysis)
      ? allDeclarations()
      : site.header.kind === "notation"
        ? scopeCommands()
        : [];
    const kept = known.get(analysis);
    const isKept =
      kept?.declarations.length === declarations.length &&
      kept.declarations.every((each, at) => each.deref() === declarations[at]?.deref());
    const reports = isKept ? kept.reports : yield* review(document, analysis, search);
    known.set(analysis, { reports, declarations });
    for (const report of reports) all.push({ site, report });
  }
  // The reports that are kept reach it through their context.
  search.forget();
  return all;
}

/** The notation trouble in a document, in the order of the text. */
export function* diagnose(document: Document): Work<Reported[]> {
  const seen = new Set<string>();
  return (yield* reportsIn(document)).filter(
    ({ report }) => !ruleOf(report)?.oncePerFile || (!seen.has(report.code) && seen.add(report.code)),
  );
}
