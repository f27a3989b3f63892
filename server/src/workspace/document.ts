import { analyse, type Analysis } from "../resolve/analysis";
import { hasOutdatedProof } from "../resolve/typing/discharge";
import { boundaryIn, runSentence } from "../state/run";
import { Site } from "../state/site";
import { inSection, type State } from "../state/state";
import { MAX_SENTENCES } from "../syntax/limits";
import { endsEarlierProofs } from "../syntax/proofs";
import type { Boundary } from "../syntax/recovery";
import type { Place, Sentence, Source } from "../syntax/source";
import { skipTrivia } from "../syntax/trivia";
import { difference } from "./difference";
import type { Libraries } from "./libraries";
import type { Project } from "./project/projects";
import { hypothesesBefore, isProofStep } from "./proof-context";
import { sizeProblem } from "./source-text";

/** A slice shares the memory of the whole text, so kept sentences would keep each version of the document alive. */
function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}

function endOf({ offset, text }: Sentence): number {
  return offset + text.length;
}

/**
 * A file with a state for each sentence. Sentences are run as far as they are asked for, and analysed one by one.
 * An edit resumes at the first changed sentence, and keeps those after it if the state there is again what it was.
 */
export class Document {
  readonly source: Source;
  /** How many sentences have been run and analysed so far: the measure of incrementality. */
  readonly work = { executed: 0, analysed: 0 };
  /** The files that it requires or loads, as far as it has been run. */
  readonly required = new Set<string>();
  private readonly analyses = new WeakMap<Site, Analysis>();
  private isEdited = false;
  private start: State | undefined;
  private sites: Site[] = [];
  /** The sentences whose ends depend on text outside them, in order. */
  private tentative: ({ readonly site: Site } & Omit<Boundary, "end">)[] = [];
  /** The last site, if the text from there on is past a limit. */
  private refused: Site | undefined;

  constructor(
    readonly path: string | undefined,
    text: string,
    readonly libraries: Libraries,
    builtin = false,
    loadedBy?: Source,
  ) {
    const library = loadedBy?.library ?? libraries.project.libraryName(path);
    this.source = { path, library, builtin, text, ...(loadedBy && { loadedBy }) };
  }

  get text(): string {
    return this.source.text;
  }

  get project(): Project {
    return this.libraries.project;
  }

  /** Whether it is a file of an installed library, or a built-in one: not the user's to change. */
  get isInstalled(): boolean {
    return this.source.builtin || this.project.isInstalled(this.path);
  }

  get initialState(): State {
    return (this.start ??= this.libraries.initialState(this.source, (path) => this.required.add(path)));
  }

  /** Runs one more sentence; undefined at the end of the text. */
  private advance(): Site | undefined {
    const last = this.sites.at(-1);
    if (last && last === this.refused) return undefined;
    const { source } = this;
    const tooLarge = sizeProblem(source.text.length);
    const offset = tooLarge === undefined ? skipTrivia(source.text, last ? endOf(last.sentence) : 0) : 0;
    if (offset >= source.text.length) return undefined;
    const state = last?.after ?? this.initialState;
    if (tooLarge !== undefined || this.sites.length >= MAX_SENTENCES) return this.refuseFrom(offset, state, tooLarge);
    const boundary = boundaryIn(state, source, offset);
    const text = source.text.slice(offset, boundary.end);
    const site = runSentence(state, { source, offset, text: this.isEdited ? detached(text) : text }, boundary.open);
    if (boundary.dependsOn) this.tentative.push({ site, open: boundary.open, dependsOn: boundary.dependsOn });
    this.work.executed++;
    this.sites.push(site);
    return site;
  }

  private refuseFrom(
    offset: number,
    state: State,
    message = `This file has more than ${MAX_SENTENCES} sentences, so the rest is not analysed.`,
  ): Site {
    const site = new Site({ source: this.source, offset, text: "" }, state);
    site.report({ kind: "limit", span: site.place(), message });
    this.sites.push((this.refused = site));
    return site;
  }

  /** The sentence with this index; undefined past the last. */
  site(index: number): Site | undefined {
    while (this.sites.length <= index) if (!this.advance()) return undefined;
    return this.sites[index];
  }

  /** Runs the sentences up to an offset and loads their libraries, with pauses. See `gradually` for `firstPause`. */
  *runTo(offset: number, firstPause = 0): Generator<undefined, void, void> {
    const runSome = (): boolean => {
      for (let count = 0; count < 100; count++) {
        if ((this.sites.at(-1)?.sentence.offset ?? -1) > offset || !this.advance()) return false;
      }
      return true;
    };
    while (yield* this.libraries.gradually(runSome, firstPause)) yield;
  }

  /** The index of the first sentence that ends at or after an offset, among those that have been run. */
  private search(offset: number): number {
    let low = 0;
    for (let high = this.sites.length; low < high;) {
      const middle = (low + high) >>> 1;
      const sentence = this.sites[middle]?.sentence;
      if (sentence && endOf(sentence) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The index of the sentence at an offset, or else of the next one; the number of sentences if there is none. */
  indexAt(offset: number): number {
    for (let last = this.sites.at(-1); !last || endOf(last.sentence) <= offset;) if (!(last = this.advance())) break;
    const index = this.search(offset);
    return this.sites[index + 1]?.sentence.offset === offset ? index + 1 : index;
  }

  /** The state in which a sentence written at this offset is read. */
  stateAt(offset: number): State {
    const index = this.indexAt(offset);
    const site = this.sites[index];
    if (!site) return this.sites.at(-1)?.after ?? this.initialState;
    return endOf(site.sentence) === offset && site.sentence.text.endsWith(".") ? site.after : site.state;
  }

  /** Which names may be hypotheses in the sentence with this index. */
  isHypothesisAt(index: number): (name: string, surely?: boolean) => boolean {
    return hypothesesBefore(this.sites, index);
  }

  /** The sentences from an offset on. */
  *sitesFrom(offset: number): Generator<Site> {
    for (let index = this.indexAt(offset), site = this.site(index); site; site = this.site(++index))
      if (site.sentence.offset >= offset) yield site;
  }

  /** The sentence of a place; undefined if the place is in another file. */
  siteOf({ sentence }: Pick<Place, "sentence">): Site | undefined {
    const site = sentence.source.path === this.path ? this.site(this.indexAt(sentence.offset)) : undefined;
    return site?.sentence.offset === sentence.offset ? site : undefined;
  }

  /** The file that a `Load` runs, as it is read there; undefined for any other sentence. */
  loadedAt(site: Site): Document | undefined {
    const command = site.header.word === "Load" && site.problems.length === 0 ? site.command : undefined;
    const source = command?.kind === "load" ? site.state.file.load(command.file.name) : undefined;
    if (!source || "problem" in source) return undefined;
    const document = new Document(source.path, source.text, this.libraries, false, this.source);
    document.start = site.state;
    return document;
  }

  /** The analysis of the sentence with this index; undefined past the last. */
  analysis(index: number): Analysis | undefined {
    const site = this.site(index);
    if (!site) return undefined;
    let analysis = this.analyses.get(site);
    if (!analysis) {
      this.analyses.set(site, (analysis = analyse(site, this.isHypothesisAt(index))));
      this.work.analysed++;
    }
    return analysis;
  }

  /** The analysis of the sentence at an offset; undefined between sentences. */
  analysisAt(offset: number): Analysis | undefined {
    const index = this.indexAt(offset);
    return (this.sites[index]?.sentence.offset ?? Infinity) <= offset ? this.analysis(index) : undefined;
  }

  *allAnalyses(): Generator<Analysis> {
    for (let index = 0, next = this.analysis(index); next; next = this.analysis(++index)) yield next;
  }

  update(text: string): void {
    if (text === this.text) return;
    const { start, oldEnd, newEnd } = difference(this.text, text);
    this.source.text = text;
    this.isEdited = true;
    if (this.refused || sizeProblem(text.length) !== undefined) return this.restart();
    // Whether a dot ends a sentence depends on the character after it, so a sentence that ends at the edit is redone.
    const edited = this.search(start);
    const first = Math.min(edited, this.firstMoved("before", start), this.firstOutdatedStatement(edited));
    const later = this.sites.splice(first).filter(({ sentence }) => sentence.offset >= oldEnd);
    for (const { sentence } of later) sentence.offset += newEnd - oldEnd;
    const { tentative } = this;
    this.tentative = [];
    this.rejoin(later);
    this.tentative = [...tentative, ...this.tentative]
      .filter(({ site }) => this.indexOf(site) >= 0)
      .sort((a, b) => a.site.sentence.offset - b.site.sentence.offset);
    this.sites.length = Math.min(this.sites.length, this.firstMoved("after", start), MAX_SENTENCES);
  }

  private indexOf(site: Site): number {
    const index = this.search(endOf(site.sentence));
    return this.sites[index] === site ? index : -1;
  }

  /** Among the sentences that end before an edit, or else the others, the first that would now end elsewhere. */
  private firstMoved(side: "before" | "after", edit: number): number {
    for (const { site, open, dependsOn } of this.tentative) {
      const { sentence, state } = site;
      const mayMove = endOf(sentence) < edit ? side === "before" && dependsOn === "text" : side === "after";
      const index = mayMove ? this.indexOf(site) : -1;
      if (index < 0) continue;
      if (skipTrivia(this.text, sentence.offset) !== sentence.offset) return index;
      const boundary = boundaryIn(state, this.source, sentence.offset);
      if (boundary.end !== endOf(sentence) || boundary.open !== open) return index;
    }
    return Infinity;
  }

  /** Once its section ends, a lemma takes the variables that its proof names: the proof is then part of the state. */
  private firstOutdatedStatement(edited: number): number {
    let first = Infinity;
    for (let index = edited - 1, site = this.sites[index]; site && inSection(site.state); site = this.sites[--index]) {
      if (hasOutdatedProof(site)) first = index;
      if (endsEarlierProofs(site.sentence)) break;
    }
    return first;
  }

  /** Runs the changed sentences, and takes back the old ones after them unless one of those changed the state. */
  private rejoin(later: readonly Site[]): void {
    for (let next = 0; ;) {
      const last = this.sites.at(-1);
      const offset = skipTrivia(this.text, last ? endOf(last.sentence) : 0);
      while ((later[next]?.sentence.offset ?? Infinity) < offset) next++;
      const candidate = later[next];
      if (!candidate || candidate.state !== (last?.after ?? this.start)) return;
      if (candidate.sentence.offset === offset) {
        const kept = later.slice(next);
        // The rest of the proof may see other hypotheses now.
        for (const site of kept) {
          this.analyses.delete(site);
          if (!isProofStep(site)) break;
        }
        this.sites = this.sites.concat(kept);
        return;
      }
      if (!this.advance()) return;
    }
  }

  private restart(): void {
    this.sites = [];
    this.tentative = [];
    this.refused = undefined;
  }

  /** Starts again if the document requires one of these files, and tells whether it does. */
  invalidate(stale: ReadonlySet<string>): boolean {
    const isStale = [...this.required].some((path) => stale.has(path));
    if (isStale) this.reset();
    return isStale;
  }

  reset(): void {
    this.required.clear();
    this.start = undefined;
    this.restart();
  }

  /**
   * Another text in the same place, to ask what would happen. Among the same libraries, it shares the sentences before
   * the first difference.
   */
  fork(text: string, libraries: Libraries): Document {
    const fork = new Document(this.path, text, libraries, this.source.builtin);
    if (libraries !== this.libraries) return fork;
    const { start } = difference(this.text, text);
    this.indexAt(start);
    fork.start = this.initialState;
    fork.sites = this.sites.slice(0, Math.min(this.search(start), MAX_SENTENCES));
    fork.tentative = [...this.tentative];
    fork.sites.length = Math.min(fork.sites.length, fork.firstMoved("before", start));
    return fork;
  }
}
