// What edits do to one sentence: what reads otherwise in it, whether it is cured, and what Coq would newly say of it.

import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { changesScopes } from "../../resolve/declarations";
import { librariesOf } from "../../resolve/toggles/loaded";
import { isScoped, termOf } from "../../resolve/uses";
import { lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import { plainTokens } from "../../syntax/outline";
import type { Place, Sentence, Span } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { changesIn, type Change } from "../comparison";
import { errorCount, errorCountIn, expectsFailure } from "../errors";
import type { ReadSentence } from "../reading";
import type { Report } from "../report";
import { isProofTerm } from "../scripts";
import type { Correspondence } from "../sense";
import { hasClash } from "../types/misfits";
import type { Work } from "../work";
import { backgroundChange } from "./background";
import type { EditedDocument } from "./edited-document";
import type { Consequence, Difference, Review } from "./proposal";
import { rolesIn } from "./roles";

/** An outcome while it is being gathered. */
export interface Tally {
  readonly differences: Difference[];
  readonly repaired: Sentence[];
  readonly errors: Consequence[];
  readonly warnings: Consequence[];
  readonly risks: Consequence[];
  errorsLeft: number;
}

/** What all the sentences of one trial share. */
export interface Case {
  readonly tally: Tally;
  readonly meant: readonly Place[];
  readonly correspondence: Correspondence;
  readonly review: Review;
  /** The reports that a sentence is to be cured of. */
  aimsAt(site: Site): readonly Report[];
  read(document: Document, index: number): ReadSentence | undefined;
}

function isRead({ failure, refusal }: Analysis): boolean {
  return !failure && refusal === undefined;
}

/** Whether the rules may say something new of a sentence in which nothing reads otherwise. */
function mayDrawReport({ site, uses }: Analysis): boolean {
  return changesScopes(site) || uses.some((use) => termOf(use)?.deadEnd);
}

function doubtCount({ uses }: Analysis): number {
  return uses.filter((use) => isScoped(use) && use.choice.doubt !== undefined).length;
}

/** A library that requires the file cannot be required by it. */
function closesCycle({ site }: Analysis, { path }: Document): boolean {
  return site.command.kind === "import" && librariesOf(site.after).some(({ source }) => source.path === path);
}

function note(tally: Tally, place: Place, report: Report, isOwn = false): void {
  if (report.severity === "error") tally.errors.push({ place, text: "refuses", report, isOwn });
  else if (report.severity === "warning") tally.warnings.push({ place, text: "warns of", report, isOwn });
}

/** Tries a sentence that the edits put before `next`, which is a sentence of the old text. */
export function* tryInserted(
  trial: Case,
  documents: EditedDocument,
  index: number,
  next: Site | undefined,
  place: Place,
): Work<void> {
  const analysis = documents.after.analysis(index);
  if (!analysis) return;
  const isRefused =
    errorCount(analysis) > 0 || closesCycle(analysis, documents.before) || (!!next && isProofTerm(next));
  if (isRefused) trial.tally.errors.push({ place, text: "refuses", isOwn: true });
  else for (const report of yield* trial.review(documents.after, analysis)) note(trial.tally, place, report, true);
}

/** One sentence in both versions. */
export class SentenceTrial {
  readonly changes: readonly Change[];
  private readonly before: Analysis;
  private readonly after: Analysis;
  private readonly aims: readonly Report[];
  private readonly errorsBefore = lazy(() => errorCountIn(this.documents.before, this.before));
  private readonly errorsAfter = lazy(() => errorCountIn(this.documents.after, this.after));

  constructor(
    private readonly trial: Case,
    private readonly documents: EditedDocument,
    before: ReadSentence,
    after: ReadSentence,
    private readonly isEdited: boolean,
  ) {
    [this.before, this.after] = [before.analysis, after.analysis];
    this.aims = trial.aimsAt(this.before.site);
    const moved = (offset: number): number | undefined => this.moved(offset);
    const isComparable = isRead(this.before) && isRead(this.after);
    this.changes = isComparable ? changesIn({ before, after, moved }, trial.correspondence) : [];
  }

  private moved(offset: number): number | undefined {
    const character = this.documents.shift.character(this.before.site.sentence.offset + offset);
    return character === undefined ? undefined : character - this.after.site.sentence.offset;
  }

  /** Where a span of the old sentence starts in the new one, and where it ends. */
  private movedSpan({ start, end }: Span): Span {
    const at = (offset: number): number =>
      this.documents.shift.offset(this.before.site.sentence.offset + offset) - this.after.site.sentence.offset;
    return { start: at(start), end: at(end) };
  }

  /** `isBelowChange`: the state before it may differ. */
  *run(isBelowChange: boolean): Work<void> {
    const { before, after, aims, changes } = this;
    if (isBelowChange && isRead(before)) this.noteRisks();
    const differs =
      isRead(before) !== isRead(after) ||
      before.unbound.length !== after.unbound.length ||
      before.site.problems.length !== after.site.problems.length;
    if (!this.isEdited && !differs && aims.length + changes.length === 0 && !mayDrawReport(after)) return;
    this.noteDifferences();
    const place = before.site.place(changes[0]?.before.token);
    if (this.isRefused()) this.trial.tally.errors.push({ place, text: "refuses" });
    else if (aims.length > 0) yield* this.noteCure();
    else if (this.errorsAfter() === 0) yield* this.noteNewReports();
  }

  private noteRisks(): void {
    const { before, after } = this;
    const { risks } = this.trial.tally;
    if (risks.length > 0) return;
    const place = before.site.place();
    const background = backgroundChange(before, after);
    const missing = after.uses.length > 0 ? missingDoubt(after.state) : undefined;
    if (background && this.errorsBefore() === 0) risks.push({ place, text: `brings ${background.what}` });
    else if (missing !== undefined && missing === missingDoubt(before.state))
      risks.push({ place, text: "rests on something that was not found" });
    else if (doubtCount(after) > doubtCount(before) && this.errorsBefore() === 0)
      risks.push({ place, text: "makes a meaning uncertain" });
  }

  private noteDifferences(): void {
    const { before, after, documents, trial } = this;
    const isImproved = !expectsFailure(before.site) && this.errorsAfter() < this.errorsBefore();
    const isRepaired = isImproved || this.aims.some(({ severity }) => severity === "error");
    if (isRepaired) trial.tally.repaired.push(before.site.sentence);
    const roleOf = rolesIn({ ...trial, documents, before, after, isRepaired });
    for (const change of this.changes)
      trial.tally.differences.push({
        change,
        place: before.site.place(change.before.token),
        role: roleOf(change),
        before,
        after,
      });
  }

  /** Whether the sentence has an error that it did not have, or one in the text that the edits wrote. */
  private isRefused(): boolean {
    const { before, after } = this;
    if (expectsFailure(before.site)) return isRead(before) && !isRead(after);
    if (this.errorsAfter() > this.errorsBefore()) return true;
    if (this.errorsBefore() === 0) return hasClash(after) && !hasClash(before);
    if (!this.isEdited || this.aims.length === 0) return false;
    const known = new Set(plainTokens(before.site.sentence.text).map(({ text }) => text));
    return closesCycle(after, this.documents.before) || after.unbound.some(({ name }) => !known.has(name));
  }

  /** A sentence is cured if its report is gone, and any error that it still has was there before. */
  private *noteCure(): Work<void> {
    const { trial, documents, before, after, aims } = this;
    const place = before.site.place();
    const hadError = aims.some(({ severity }) => severity === "error") || this.errorsBefore() === Infinity;
    const left = this.errorsAfter();
    const reports = left === Infinity && hadError ? undefined : yield* trial.review(documents.after, after);
    const stays = (aim: Report): boolean => {
      const { start, end } = this.movedSpan(aim.span);
      return !!reports?.some(({ code, span }) => code === aim.code && span.start < end && start < span.end);
    };
    const hasOtherError = reports?.some(({ severity }) => severity === "error");
    const wasThere = left > 0 && (left < this.errorsBefore() || !hadError);
    if (!reports || aims.some(stays) || (hasOtherError && !wasThere))
      return void trial.tally.errors.push({ place, text: "still refuses" });
    trial.tally.errorsLeft += hadError ? left + Number(hasClash(after)) : 0;
    yield* this.noteNewReports(reports.filter(({ severity }) => severity !== "error"));
  }

  private *noteNewReports(known?: readonly Report[]): Work<void> {
    const { trial, documents } = this;
    const { site } = this.before;
    const reports = known ?? (yield* trial.review(documents.after, this.after));
    const analysis = reports.length > 0 ? documents.before.analysisAt(site.sentence.offset) : undefined;
    const earlier = analysis ? yield* trial.review(documents.before, analysis) : [];
    // What an error hid was there before.
    const isHidden = this.aims.length === 0 && earlier.some(({ severity }) => severity === "error");
    for (const report of isHidden ? [] : reports)
      if (!earlier.some(({ code, severity }) => code === report.code && severity === report.severity))
        note(trial.tally, site.place(), report);
  }
}
