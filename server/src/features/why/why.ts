// From an error of Coq's to the notation behind it. The engine proposes and ranks cures, and the judge strikes them out.

import type { Analysis } from "../../resolve/analysis";
import type { Site } from "../../state/site";
import { holds } from "../../syntax/outline";
import type { Place, Span } from "../../syntax/source";
import { hull, Trouble, type Cure } from "../../toolkit/cures/cure";
import { groupingLeads } from "../../toolkit/cures/grouping";
import { lookAlikeLeads } from "../../toolkit/cures/look-alike";
import { CLOSE, Ranking, type Ranked } from "../../toolkit/cures/ranking";
import { Shift, type Edit } from "../../toolkit/edits";
import { askCoq, harmless, type CoqError, type Judge } from "../../toolkit/judge";
import { proposalsOf, type Report, type Reported } from "../../toolkit/report";
import { say, strong, type Block } from "../../toolkit/rich-text";
import { EditedDocument } from "../../toolkit/trial/edited-document";
import { fixesOf, lineName, titleOfProposal, type Fix } from "../../toolkit/trial/fixes";
import { WHILE_WAITING, type Trials } from "../../toolkit/trial/trial";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { evidenceIn, mayBeOfNotation, wordsOfTypes } from "./message";
import { meaningsIn, scopeLeads } from "./scope";
import { wrapperLeads } from "./wrapper";

export interface CheckedFix extends Fix {
  /** Coq has accepted the sentence with it. */
  readonly isConfirmed: boolean;
}

export interface Explanation extends Reported {
  /** Best first. One is automatic if it is safe, and all that Coq accepts mean the same. */
  readonly fixes: readonly CheckedFix[];
}

export interface WhyAnswer {
  /** Undefined if no notation is the cause. */
  readonly explanation: Explanation | undefined;
  /** Why the judge could not decide, if it could not. */
  readonly problem?: string | undefined;
}

const MAX_TRIES = 40;
/** After Coq has accepted one. */
const MAX_FURTHER_TRIES = 6;
/** Of cures that make Coq run much of the file again, as an import does. */
const MAX_LONG_TRIES = 3;
const LONG_TRY = 40;
const MAX_FIXES = 4;
/** The rules whose cures are among those that are ranked here. */
const OWN_CODES = ["wrong-scope", "wrong-grouping", "look-alike"];

/** The fixes that the rules have for the sentence, such as an import. They come from a trial already. */
function* curesOfRules(trials: Trials, site: Site, report: Report | undefined): Work<Map<Cure, Fix>> {
  const cures = new Map<Cure, Fix>();
  if (!report) return cures;
  for (const fix of yield* fixesOf(trials, yield* proposalsOf(report), {
    aims: [{ site, report }],
    limit: WHILE_WAITING,
  })) {
    const { title, edits } = fix;
    const edited = EditedDocument.of(trials.home, edits);
    const index = edits.every(({ sentence }) => sentence.source.path === trials.home.path)
      ? edited.indexOf(site)
      : undefined;
    const analysis = index === undefined ? undefined : edited.after.analysis(index);
    if (analysis) cures.set({ proposal: { title, edits }, analysis, meaning: meaningsIn(analysis), report }, fix);
  }
  return cures;
}

/** A library that has to be guessed at is a less likely cure than a symbol that is in force, and so is much new text. */
function oddnessOf({ edits, isAutomatic }: Fix, { failure, site }: Analysis): number {
  const isGuess = !isAutomatic && edits.some(({ text }) => holds(text, "Require"));
  const added = edits
    .filter(({ sentence, text }) => sentence === site.sentence && !text.includes("\n"))
    .reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  return (failure ? 0.6 : 1.25) + (isGuess ? 1.2 : 0) + Math.min(1.5, 0.15 * Math.max(0, added - 6));
}

/** What Coq has to run to try some edits: the sentences from the first that they touch to the one in trouble. */
function attemptFor(document: Document, site: Site, edits: readonly Edit[]): { index: number; sentences: string[] } {
  const edited = EditedDocument.of(document, edits);
  const last = edited.indexOf(site) ?? 0;
  let index = Math.min(last, document.indexAt(edited.shift.next(-1)?.start ?? 0));
  while (index < last && edited.after.site(index)?.sentence.text === document.site(index)?.sentence.text) index++;
  const sites = Array.from({ length: last + 1 - index }, (_, at) => edited.after.site(index + at) ?? []).flat();
  return { index, sentences: sites.map(harmless) };
}

interface Hearing {
  readonly accepted: readonly Ranked[];
  /** The likely ones that Coq has not refused, or only further on in the sentence. */
  readonly undecided: readonly Ranked[];
  readonly partial: Ranked | undefined;
  readonly problem: string | undefined;
}

function* hear(judge: Judge, { document, site, span }: Trouble, ranking: Ranking): Work<Hearing> {
  const [accepted, undecided]: [Ranked[], Ranked[]] = [[], []];
  let [tries, longTries] = [MAX_TRIES, MAX_LONG_TRIES];
  let partial: Ranked | undefined;
  let problem: string | undefined;
  for (let next; tries > 0 && (next = yield* ranking.next((accepted[0]?.cost ?? Infinity) + CLOSE));) {
    const { edits } = next.cure.proposal;
    if (accepted.some((each) => isSameWay(each.cure, next.cure))) continue;
    const { index, sentences } = attemptFor(document, site, edits);
    const isLong = sentences.length > LONG_TRY || sentences.some((text) => holds(text, "Require"));
    if (isLong && (accepted.length > 0 || longTries-- <= 0)) {
      if (next.isLikely) undecided.push(next);
      continue;
    }
    const answer = yield* askCoq(judge, document, index, sentences);
    tries--;
    if (answer.kind === "accepted") {
      accepted.push(next);
      tries = Math.min(tries, MAX_FURTHER_TRIES);
    } else if (answer.kind === "refused") {
      const past = sentences.length === 1 ? new Shift(edits).offset(hull(span, ...edits).end) : Infinity;
      if (next.isLikely && (answer.span?.start ?? -1) >= past) partial ??= next;
    } else {
      if (next.isLikely) undecided.push(next);
      problem =
        answer.kind === "stopped"
          ? `Coq stops at an earlier error, on ${lineName(answer.error.place, document)}.`
          : answer.problem;
      if (answer.kind === "undecided" && !answer.isFinal) continue;
      if (accepted.length === 0) undecided.push(...(yield* ranking.likely()));
      break;
    }
  }
  return { accepted, undecided, partial, problem };
}

/** Of the ways to make one term, one within the sentence and one above it are worth offering. */
function isSameWay(one: Cure, other: Cure): boolean {
  const isAbove = ({ proposal }: Cure): boolean => proposal.edits.some(({ text }) => text.includes("\n"));
  return one.meaning === other.meaning && isAbove(one) === isAbove(other);
}

/** The trial tells what else a cure changes. Where Coq has accepted the sentence, the trial's doubts of it do not count. */
function* tried(trials: Trials, site: Site, { proposal, report }: Cure, isConfirmed: boolean): Work<Fix | undefined> {
  const outcome = yield* trials.run(
    { ...proposal, meant: [site.place()] },
    { aims: [{ site, report }], limit: WHILE_WAITING },
  );
  if (outcome.errors.some(({ place }) => !isConfirmed || place.sentence !== site.sentence)) return undefined;
  const isSafe = outcome.verdict === "safe";
  return {
    title: titleOfProposal(proposal, outcome, trials.home),
    edits: proposal.edits,
    isSafe,
    isAutomatic: false,
    outcome,
  };
}

/** The notation behind an error in the trials' document, with its cures. With no judge, only the likely ones. */
export function* why(trials: Trials, { place, message }: CoqError, judge?: Judge): Work<WhyAnswer> {
  const document = trials.home;
  const analysis = document.analysisAt(place.sentence.offset);
  if (!analysis) return { explanation: undefined };
  const { site } = analysis;
  const reports = yield* trials.review(document, analysis);
  const reported = reports.find(({ code, severity }) => severity === "error" && !OWN_CODES.includes(code));
  const ofRules = yield* curesOfRules(trials, site, reported);
  const trouble = new Trouble(document, analysis, place, wordsOfTypes(message));
  const evidence = evidenceIn(document, analysis, message);
  const ranking = new Ranking(trouble, evidence, [
    ...[...ofRules].map(([cure, fix], at) => ({ oddness: oddnessOf(fix, analysis) + 0.1 * at, follow: () => cure })),
    ...(mayBeOfNotation(message)
      ? [
          ...scopeLeads(trouble, evidence.mismatch),
          ...groupingLeads(trouble),
          ...lookAlikeLeads(trouble),
          ...wrapperLeads(trouble, message, evidence.mismatch),
        ]
      : []),
  ]);
  const { accepted, undecided, partial, problem }: Hearing = judge
    ? yield* hear(judge, trouble, ranking)
    : { accepted: [], undecided: yield* ranking.likely(), partial: undefined, problem: undefined };
  const isAgreed = accepted.every(({ cure }) => cure.meaning === accepted[0]?.cure.meaning);
  const offered =
    accepted.length > 0
      ? [...accepted, ...undecided.filter(({ cure }) => cure.meaning === accepted[0]?.cure.meaning)]
      : undecided;
  const kept: Cure[] = [];
  const fixes: CheckedFix[] = [];
  for (const ranked of offered) {
    const { cure } = ranked;
    if (fixes.length === MAX_FIXES || kept.some((each) => isSameWay(each, cure))) continue;
    const isConfirmed = accepted.includes(ranked);
    const fix = ofRules.get(cure) ?? (yield* tried(trials, site, cure, isConfirmed));
    if (!fix) continue;
    const isAutomatic = kept.length === 0 && isConfirmed && isAgreed && fix.isSafe && problem === undefined;
    fixes.push({
      ...fix,
      title: isConfirmed ? `${fix.title} — confirmed by Coq` : fix.title,
      isConfirmed,
      isAutomatic,
    });
    kept.push(cure);
  }
  const report =
    kept[0]?.report ?? partial?.cure.report ?? reported ?? reports.find(({ code }) => OWN_CODES.includes(code));
  return { explanation: report && { site, report, fixes }, problem };
}

/** A range of a document within its sentence; undefined between sentences. */
export function placeOfError(document: Document, { start, end }: Span): Place | undefined {
  const site = document.analysisAt(start)?.site;
  const offset = site?.sentence.offset ?? 0;
  return site?.place({ start: start - offset, end: Math.min(site.sentence.text.length, end - offset) });
}

/** The verdict, and then the cure. */
export function blocksOf({ report }: Explanation): Block[] {
  const help = report.help?.();
  return [report.cause(), ...(help ? [say`${strong("Help:")} ${help}`] : [])];
}
