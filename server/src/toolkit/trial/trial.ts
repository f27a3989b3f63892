// The one trial of edits. It reads their result in every file of the project that they can reach, and gives a verdict.

import type { Analysis } from "../../resolve/analysis";
import { changesScopes, isExported } from "../../resolve/declarations";
import { togglesRunBy } from "../../resolve/toggles/outcome";
import { cached, lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import { isCode } from "../../syntax/literate";
import { placeOf, type Place, type Sentence } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import type { Libraries } from "../../workspace/libraries";
import type { Workspace } from "../../workspace/workspace";
import { applyEdits, editsByFile, Shift, startOf, type Edit, type FileEdits } from "../edits";
import { readSentence, type ReadSentence } from "../reading";
import type { Report, Reported } from "../report";
import type { Correspondence } from "../sense";
import type { Work } from "../work";
import { EditedDocument } from "./edited-document";
import { harmsOf, type Outcome, type Proposal, type Review } from "./proposal";
import { declaresTheSame, dependentsOf } from "./reach";
import { SentenceTrial, tryInserted, type Case, type Tally } from "./sentence-trial";

/** The `limit` of a trial that a user waits for. */
export const WHILE_WAITING = 500_000;

export interface TrialOptions {
  /** The reports that the edits are to cure. */
  readonly aims?: readonly Reported[];
  /** How many characters below the edits are compared. Past them, only toggles are looked at. */
  readonly limit?: number | undefined;
  /** The offset of the last sentence that the edits are in force for, unless a declaration changes on the way. */
  readonly until?: number | undefined;
  /** Whether what has been found settles the question. */
  isSettled?(found: Tally): boolean;
  /** False for a sentence that the edits are known not to reach, which is then not read. */
  mayDiffer?(site: Site): boolean;
  /** Hears of each sentence that is compared. */
  onSentence?(before: Analysis, after: Analysis): void;
}

/** The trials of one question, which is asked in `home`. They share what they read of the project as it is. */
export class Trials {
  private readonly documents = new Map<string | undefined, Document>();
  private readonly readings = new WeakMap<Site, ReadSentence>();
  /** The files that may require or load another: its project's, those in the workspace's folders, and the open ones. */
  readonly files = lazy((): string[] => {
    const { workspace, home, roots } = this;
    const open = workspace.openDocuments().flatMap(({ path }) => path ?? []);
    const below = workspace
      .sourceFiles([...roots, ...home.project.ownDocuments()])
      .map((path) => workspace.disk.canonical(path));
    return [...new Set([...open, ...home.project.ownFiles(), ...below])].filter(
      (path) => !home.project.isInstalled(path),
    );
  });

  constructor(
    readonly home: Document,
    readonly workspace: Workspace,
    private readonly roots: readonly string[],
    readonly review: Review,
  ) {
    this.documents.set(home.path, home);
  }

  /** Undefined for a file that cannot be read. */
  documentAt(path: string | undefined): Document | undefined {
    const document = this.documents.get(path) ?? this.workspace.read(path ?? "");
    if ("problem" in document) return undefined;
    this.documents.set(path, document);
    return document;
  }

  /** A sentence of the project as it is. */
  read(document: Document, index: number): ReadSentence | undefined {
    const site = document.site(index);
    return site && cached(this.readings, site, () => readSentence(site, document.isHypothesisAt(index)));
  }

  run(proposal: Proposal, options: TrialOptions = {}): Work<Outcome> {
    return new Trial(this, proposal, options).run();
  }
}

function keyOf({ source, offset }: Sentence): string {
  return `${offset} ${source.path}`;
}

function touchesProse({ sentence: { source, offset }, start, end }: Edit): boolean {
  return !isCode(source.prose, { start: offset + start, end: offset + end });
}

class Trial implements Case {
  readonly tally: Tally = { differences: [], repaired: [], errors: [], warnings: [], risks: [], errorsLeft: 0 };
  readonly meant: readonly Place[];
  readonly review: Review;
  private readonly edited: ReadonlyMap<string | undefined, FileEdits>;
  private readonly shifts = new Map<string | undefined, Shift>();
  private readonly aims = new Map<string, Report[]>();
  private readonly libraries = new Map<Libraries, Libraries>();
  /** The files in which a command has other effects, and whether any of those leave the file. */
  private readonly changed = new Map<string | undefined, boolean>();
  private budget: number;
  private until: number;
  private isComplete = true;

  readonly correspondence: Correspondence = {
    isSameCommand: (before, after) =>
      before === after ||
      (before.source.path === after.source.path &&
        this.shiftOf(before.source.path).character(before.offset + before.text.length - 1) ===
          after.offset + after.text.length - 1),
    isSamePath: (before, after) => before === after,
  };

  constructor(
    private readonly trials: Trials,
    private readonly proposal: Proposal,
    private readonly options: TrialOptions,
  ) {
    const { aims = [], limit = Infinity, until = Infinity } = options;
    [this.review, this.budget, this.until] = [trials.review, limit, until];
    this.edited = editsByFile(proposal.edits);
    for (const { site, report } of aims) cached(this.aims, keyOf(site.sentence), () => []).push(report);
    // A declaration that Coq refused is meant to come into force.
    const refused = aims.filter(({ site, report }) => report.severity === "error" && changesScopes(site));
    this.meant = [...(proposal.meant ?? []), ...refused.map(({ site }) => site.place({ start: 0, end: 0 }))];
  }

  aimsAt({ sentence }: Site): readonly Report[] {
    return (this.aims.size > 0 && this.aims.get(keyOf(sentence))) || [];
  }

  read(document: Document, index: number): ReadSentence | undefined {
    return this.trials.read(document, index);
  }

  private shiftOf(path: string | undefined): Shift {
    return cached(this.shifts, path, () => new Shift(this.edited.get(path)?.replacements ?? []));
  }

  private get isSettled(): boolean {
    return this.options.isSettled?.(this.tally) ?? false;
  }

  /** A document after the edits, among the libraries after those to the other files. */
  private versionsOf(document: Document): EditedDocument {
    const { libraries, path } = document;
    if ([...this.edited.keys()].every((each) => each === path)) return EditedDocument.of(document, this.proposal.edits);
    const texts = [...this.edited].flatMap(([each, { source, replacements }]) =>
      each === undefined ? [] : [[each, applyEdits(source.text, replacements)] as const],
    );
    const edited = cached(this.libraries, libraries, () => libraries.withTexts(new Map(texts)));
    return EditedDocument.of(document, this.proposal.edits, edited);
  }

  private *tryFile(document: Document): Work<void> {
    const documents = this.versionsOf(document);
    yield* this.tryDocument(documents, documents.after.libraries !== document.libraries);
  }

  *run(): Work<Outcome> {
    const { trials, tally, proposal } = this;
    for (const edit of proposal.edits.filter(touchesProse))
      tally.errors.push({ place: edit, text: "would read an edit that reaches out of its block" });
    const aimed = this.aims.size > 0 ? [trials.home.path] : [];
    const first = new Set([...this.edited.keys(), ...aimed]);
    for (const path of first) {
      // A file that the edits create has no sentence yet.
      const document = trials.documentAt(path) ?? trials.workspace.documentOf(path, "");
      if (!this.isSettled) yield* this.tryFile(document);
    }
    const changed = [...this.changed.keys()].filter((path) => path !== undefined);
    const onlyLoads = ![...this.changed.values()].includes(true);
    const others =
      changed.length > 0 && !this.isSettled
        ? yield* dependentsOf(trials.workspace, trials.files(), changed, onlyLoads)
        : [];
    for (const [done, path] of others.entries()) {
      if (this.isSettled || this.budget < 0) {
        this.isComplete = false;
        break;
      }
      const document = first.has(path) ? undefined : trials.documentAt(path);
      yield { done, total: others.length, message: path };
      if (document) yield* this.tryFile(document);
    }
    const [edit] = proposal.edits;
    if (proposal.caveat !== undefined && edit) tally.risks.unshift({ place: edit, text: proposal.caveat });
    const isQuiet = harmsOf(tally).length + tally.warnings.length + tally.risks.length === 0;
    const verdict = tally.errors.length > 0 ? "fails" : isQuiet && this.isComplete ? "safe" : "changes";
    return { ...tally, verdict, isComplete: this.isComplete, changesEffects: this.changed.size > 0 };
  }

  private noteChangedEffects(documents: EditedDocument, ...sites: Site[]): boolean {
    const { path } = documents.before;
    const effective = sites.filter(({ state, after }) => after !== state);
    if (effective.length > 0) this.changed.set(path, this.changed.get(path) === true || effective.some(isExported));
    return effective.length > 0;
  }

  /** Goes through the sentences from the first edit on. While no effect has changed, only the edited ones are read. */
  private *tryDocument(documents: EditedDocument, startsOtherwise: boolean): Work<void> {
    const { before, after, shift } = documents;
    const aimed = (this.options.aims ?? []).flatMap(({ site: { sentence } }) =>
      sentence.source.path === before.path ? sentence.offset : [],
    );
    const start = startsOtherwise
      ? 0
      : aimed.reduce((first, each) => Math.min(first, each), shift.next(-1)?.start ?? Infinity);
    const lastAim = aimed.reduce((last, each) => Math.max(last, each), -1);
    let isBelowChange = startsOtherwise;
    let index = start === 0 ? 0 : before.indexAt(start);
    for (let next = index; ; index++) {
      const site = before.site(index);
      const paired = site ? documents.indexOf(site) : Infinity;
      const place = site?.place() ?? placeOf(startOf(before.source));
      for (let added: Site | undefined; paired !== undefined && next < paired && (added = after.site(next)); next++) {
        isBelowChange = this.noteChangedEffects(documents, added) || isBelowChange;
        yield* tryInserted(this, documents, next, site, place);
      }
      if (!site) return;
      if (paired === undefined) isBelowChange = this.noteChangedEffects(documents, site) || isBelowChange;
      else {
        isBelowChange = yield* this.trySentence(documents, index, paired, isBelowChange);
        next = paired + 1;
      }
      const { offset, text } = site.sentence;
      const isPastEdits = !shift.next(offset + text.length - 1) && offset >= lastAim;
      if (this.isSettled) return void (this.isComplete = false);
      if (isPastEdits && (!isBelowChange || offset > this.until)) return;
      yield { done: offset, total: before.text.length };
    }
  }

  /** Tells whether the state after the sentence may differ. */
  private *trySentence(
    documents: EditedDocument,
    index: number,
    paired: number,
    isBelowChange: boolean,
  ): Work<boolean> {
    const [site, now] = [documents.before.site(index), documents.after.site(paired)];
    if (!site || site === now) return isBelowChange;
    if (!now) return this.noteChangedEffects(documents, site) || isBelowChange;
    const { offset, text } = site.sentence;
    const isEdited = now.sentence.text !== text;
    const isDue = isEdited || this.aimsAt(site).length > 0;
    if (!isDue && (!isBelowChange || offset > this.until)) return isBelowChange;
    if (!isDue && site.header.word !== "Load" && this.options.mayDiffer?.(site) === false) return true;
    if (!isDue && (this.budget -= text.length) < 0) {
      this.isComplete = false;
      if (togglesRunBy(site).length === 0) return true;
    }
    const [before, after] = [
      this.read(documents.before, index),
      readSentence(now, documents.after.isHypothesisAt(paired)),
    ];
    if (!before) return isBelowChange;
    this.options.onSentence?.(before.analysis, after.analysis);
    const trial = new SentenceTrial(this, documents, before, after, isEdited);
    yield* trial.run(isBelowChange);
    const isUnchanged = trial.changes.length === 0;
    // What a changed sentence declares may give other scopes to any later one.
    if (!isUnchanged && site.after !== site.state) this.until = Infinity;
    if (isBelowChange) yield* this.tryLoaded(documents, site, now);
    return (
      (isEdited && !declaresTheSame(site, now, isUnchanged) && this.noteChangedEffects(documents, site, now)) ||
      isBelowChange
    );
  }

  /** The file that a `Load` runs is read in the state there. */
  private *tryLoaded(documents: EditedDocument, site: Site, now: Site): Work<void> {
    const [before, after] = [documents.before.loadedAt(site), documents.after.loadedAt(now)];
    if (before && after)
      yield* this.tryDocument(
        new EditedDocument(before, after, this.edited.get(before.path)?.replacements ?? []),
        true,
      );
  }
}
