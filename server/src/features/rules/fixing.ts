// Which reports get their fixes worked out: those at a place, or those that `check --fix` may cure.

import { cached } from "../../state/lazy";
import type { Sentence, Span } from "../../syntax/source";
import { identityOfEdits } from "../../toolkit/edits";
import { proposalsOf, type Report, type Reported } from "../../toolkit/report";
import { fixesOf, type Fix } from "../../toolkit/trial/fixes";
import type { Proposal } from "../../toolkit/trial/proposal";
import { WHILE_WAITING, type Trials } from "../../toolkit/trial/trial";
import type { Work } from "../../toolkit/work";
import { reportsIn, ruleOf } from "./driver";
import { operatorAt } from "./shared/symbols";

/** A fix, and the reports that it cures. */
export interface ReportedFix extends Fix {
  readonly cures: Reported[];
}

type IsEnabled = (code: string) => boolean;

/** A range may cover any number of reports, and each fix is tried before it is offered. */
const MAX_FIXED = 8;

/** The whole symbol counts, even where Coq reads it as several tokens. */
function touches({ site, report: { span, extent = span } }: Reported, range: Span): boolean {
  const { offset } = site.sentence;
  const spans = [span, extent, operatorAt(site, span)];
  return spans.some(({ start, end }) => offset + start <= range.end && range.start <= offset + end);
}

/** The fixes of a report, best first. */
export function* fixesFor(trials: Trials, reported: Reported, limit?: number): Work<Fix[]> {
  const fixes = yield* fixesOf(trials, yield* proposalsOf(reported.report), { aims: [reported], limit });
  return ruleOf(reported.report)?.mayFixItself ? fixes : fixes.map((fix) => ({ ...fix, isAutomatic: false }));
}

/** The fixes of the reports that touch a range, best first. One that cures several of them is given once. */
export function* fixesIn(trials: Trials, range: Span, isEnabled: IsEnabled): Work<ReportedFix[]> {
  const touched = (yield* reportsIn(trials.home, range)).filter(
    (each) => isEnabled(each.report.code) && touches(each, range),
  );
  const rank = ({ report }: Reported): number => (report.severity === "error" ? 0 : 1);
  const fixes = new Map<string, ReportedFix>();
  for (const reported of touched.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_FIXED))
    for (const fix of yield* fixesFor(trials, reported, WHILE_WAITING))
      cached(fixes, identityOfEdits(fix.edits), () => ({ ...fix, cures: [] })).cures.push(reported);
  return [...fixes.values()];
}

/** A trial may read the whole project, so none is spent on a proposal that cannot decide whether a fix is automatic. */
function contenders({ severity }: Report, proposals: readonly Proposal[]): readonly Proposal[] {
  const last = proposals.findLastIndex((each) => [each, ...(each.fallbacks ?? [])].some(({ isObvious }) => isObvious));
  // A later proposal goes before an earlier safe one only by repairing more errors.
  return severity === "error" && last >= 0 ? proposals : proposals.slice(0, last + 1);
}

/**
 * The fixes that are safe and leave the user nothing to choose, each for the text as it is. With `together`, only the
 * first of them and those that can be made along with it, since neither can notice the other.
 */
export function* automaticFixes(trials: Trials, isEnabled: IsEnabled, together = false): Work<ReportedFix[]> {
  const fixes: ReportedFix[] = [];
  // One import mostly cures many sentences, and need not be worked out for each.
  const repairedBy = new Map<Sentence, ReportedFix>();
  for (const reported of yield* reportsIn(trials.home)) {
    const { site, report } = reported;
    if (!isEnabled(report.code) || !ruleOf(report)?.mayFixItself) continue;
    const earlier = report.severity === "error" ? repairedBy.get(site.sentence) : undefined;
    earlier?.cures.push(reported);
    if (earlier || (together && fixes.at(-1)?.cures[0]?.site === site)) continue;
    const [fix] = yield* fixesOf(trials, contenders(report, yield* proposalsOf(report)), { aims: [reported] });
    if (!fix?.isAutomatic) continue;
    const found = { ...fix, cures: [reported] };
    const staysInSentence =
      !fix.outcome.changesEffects && fix.edits.every(({ sentence }) => sentence === site.sentence);
    if (together && !staysInSentence) return fixes.length > 0 ? fixes : [found];
    fixes.push(found);
    for (const sentence of fix.outcome.repaired) repairedBy.set(sentence, found);
  }
  return fixes;
}
