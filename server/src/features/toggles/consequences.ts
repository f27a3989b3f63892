import { doubtOf, type Analysis } from "../../resolve/analysis";
import { choose, literalCandidates, notationCandidates, type LiteralMeaning } from "../../resolve/choice";
import type { Meaning } from "../../resolve/meanings";
import { findEnabledName } from "../../resolve/toggles/abbreviations";
import { importedToggles, toggleOutcome, type ToggleOutcome } from "../../resolve/toggles/outcome";
import type { LiteralUse, NotationUse, Use } from "../../resolve/uses";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { declarationOf } from "../uses";
import type { Work } from "../work";
import { ChangedDocument, type Change } from "./changed-document";
import { Dependents } from "./dependents";

/** A use that would mean something else. `before` and `after` are a scope or a name, and undefined for no meaning. */
export interface ChangedUse {
  /** Its first symbol. */
  readonly place: Place;
  readonly before: string | undefined;
  readonly after: string | undefined;
  /** It is a use of a switched notation, and does not merely follow one, as the numerals of `1 + 2` do. */
  readonly direct: boolean;
  readonly certain: boolean;
}

type ScopedUse = NotationUse | LiteralUse;

function labelOf(meaning: Meaning | LiteralMeaning | undefined): string | undefined {
  return meaning && (meaning.scope ?? "no scope");
}

/** What a name stands for in a state. */
function labelOfName(state: State, name: string): string | undefined {
  const named = findEnabledName(state, name);
  return named && (named.kind === "constant" ? named.constant.path : named.substitution.path(named.declaration.path));
}

/** The uses may be of two versions of a document, which share no declaration of their own. */
function isSameMeaning(one: Use | undefined, other: Use | undefined): boolean {
  const scopeOf = (use: Use | undefined): string | undefined =>
    use && "choice" in use ? use.choice.meaning?.scope : "";
  const [first, second] = [one && declarationOf(one), other && declarationOf(other)];
  if (!first || !second) return first === second;
  const sameFile = first.sentence.source.library === second.sentence.source.library;
  return sameFile && first.sentence.text === second.sentence.text && scopeOf(one) === scopeOf(other);
}

export function isLoss({ after }: ChangedUse): boolean {
  return after === undefined;
}

function candidatesOf(state: State, use: ScopedUse): (Meaning | LiteralMeaning)[] {
  return use.kind === "notation"
    ? notationCandidates(state, use.key, use.entry)
    : literalCandidates(state, use.kind, use.key);
}

/** The outcomes of a toggle, or of those that an import brings. */
function outcomesOf(site: Site | undefined): ToggleOutcome[] {
  if (!site || site.after.scopeLog === site.state.scopeLog) return [];
  if (site.after.scopeLog.history(Key.toggles).length === 0) return [];
  const own = site.after.log.effect?.kind === "toggle" ? toggleOutcome(site) : undefined;
  return own ? [own] : importedToggles(site).map(({ outcome }) => outcome);
}

// With more tokens than this to look for, nearly every sentence holds one.
const MAX_TOKENS = 8;

/** One comparison of a document with its changed self. */
export class Comparison {
  /** Those found so far. */
  readonly changes: ChangedUse[] = [];
  private readonly changed: ChangedDocument;
  private readonly dependents = new Dependents();
  private readonly keys = new Set<string>();
  private readonly names = new Set<string>();
  /** Every use of a switched notation holds one of these. */
  private tokens: readonly string[] = [];

  constructor(
    private readonly document: Document,
    private readonly change: Change,
  ) {
    this.changed = new ChangedDocument(document, change);
    this.watch(change.outcome);
  }

  private watch({ meanings, abbreviations }: ToggleOutcome): void {
    const tokens = new Set(this.tokens);
    for (const { pattern } of meanings.map(({ command }) => command)) {
      this.keys.add(pattern.key).add(pattern.key.replace(/^- (?=\d)/, "-"));
      // A separator will not do: a list of one lacks it.
      tokens.add(pattern.symbols.find((symbol) => symbol.kind === "terminal")?.text ?? "");
    }
    for (const { declaration } of abbreviations) this.names.add(declaration.name);
    this.tokens = tokens.size > MAX_TOKENS ? [""] : [...tokens, ...this.names];
  }

  /** A later toggle may undo the change, or match other notations because of it. An import may bring a name back. */
  private noteInterference(site: Site): void {
    const before = outcomesOf(site);
    const imports = this.names.size > 0 && site.after.log !== site.state.log && !!site.after.log.replay;
    if (before.length === 0 && !imports) return;
    this.changed.noteInterference();
    const after = outcomesOf(this.changed.forkSite(site));
    const differs = (outcome: ToggleOutcome, at: number): boolean => outcome.problem?.kind !== after[at]?.problem?.kind;
    if (before.some(differs)) for (const outcome of [...before, ...after]) this.watch(outcome);
  }

  private isDirect(use: Use): boolean {
    return use.kind === "abbreviation" ? this.names.has(use.key) : use.kind !== "tactic" && this.keys.has(use.key);
  }

  /** The changes in a sentence, if its uses only keep or lose their meanings, so that it needs no new analysis. */
  private losses(analysis: Analysis): ChangedUse[] | undefined {
    const { site, uses } = analysis;
    for (const name of this.names) if (site.sentence.text.includes(name)) return undefined;
    const changes: ChangedUse[] = [];
    let state: State | undefined;
    for (const use of uses) {
      if (!("choice" in use) || !this.isDirect(use)) continue;
      if (use.kind === "notation" && !use.operands) return undefined;
      state ??= this.changed.stateOf(analysis);
      const before = labelOf(use.choice.meaning);
      const candidates = candidatesOf(state, use);
      const next = candidates.length > 0 ? choose(state, candidates, use.context) : undefined;
      if (labelOf(next?.meaning) === before) continue;
      if (next?.meaning) return undefined;
      const certain = doubtOf(analysis, use) === undefined && next?.doubt === undefined;
      changes.push({ place: site.place(use.symbols[0]), before, after: undefined, direct: true, certain });
    }
    return changes;
  }

  private differences(old: Analysis, next: Analysis | undefined): ChangedUse[] {
    if (!next) return [];
    const byStart = ({ uses }: Analysis): Map<number | undefined, Use> =>
      new Map(uses.map((use) => [use.symbols[0]?.start, use]));
    const [olds, nexts] = [byStart(old), byStart(next)];
    const changes = [...new Map([...nexts, ...olds])].flatMap(([start, use]): ChangedUse[] => {
      const [was, is] = [olds.get(start), nexts.get(start)];
      if (isSameMeaning(was, is)) return [];
      const place = old.site.place(use.symbols[0]);
      const label = (each: Use | undefined, { state }: Analysis): string | undefined => {
        if (use.kind === "abbreviation")
          return labelOfName(state, place.sentence.text.slice(place.start, place.end).replace(/^@/, ""));
        return each && "choice" in each ? labelOf(each.choice.meaning) : undefined;
      };
      const certain = (!was || doubtOf(old, was) === undefined) && (!is || doubtOf(next, is) === undefined);
      return [{ place, before: label(was, old), after: label(is, next), direct: this.isDirect(use), certain }];
    });
    // Coq stops at a use with no meaning, so nothing else follows in that command.
    return changes.some(isLoss) ? changes.filter((each) => each.direct || isLoss(each)) : changes;
  }

  /** Compares a sentence, unless that needs the fork because it follows from a changed declaration. */
  private visit(site: Site, index: number, postponed: Analysis[]): void {
    const isOver = this.changed.isOverAt(site);
    if (!isOver) this.noteInterference(site);
    const { text } = site.sentence;
    const mention = this.dependents.mentionIn(site);
    const mayUse = !isOver && this.tokens.some((token) => text.includes(token));
    const analysis = mayUse || mention !== undefined ? this.document.analysis(index) : undefined;
    if (!analysis) return;
    if (mention !== undefined) {
      this.dependents.add(site);
      if (analysis.uses.some((use) => "choice" in use && use.span.end > mention)) return void postponed.push(analysis);
    }
    if (!mayUse) return;
    const changes = this.losses(analysis) ?? this.differences(analysis, this.changed.analysisOf(analysis, index));
    for (const each of changes) this.changes.push(each);
    if (changes.length > 0 && !changes.some(isLoss)) this.dependents.add(site);
  }

  /**
   * Finds every use whose meaning the change alters, the cheapest first, and gives them in the document's order.
   * It reports progress only once the costly part begins.
   */
  *run(): Work<readonly ChangedUse[]> {
    const { document, changes } = this;
    const start = Math.min(...this.change.edits.map((edit) => edit.start));
    const postponed: Analysis[] = [];
    for (let index = document.indexAt(start), site = document.site(index); site; site = document.site(++index)) {
      if (site.sentence.offset < start) continue;
      if (this.dependents.isEmpty && this.changed.isOverAt(site)) break;
      this.visit(site, index, postponed);
      yield;
    }
    yield { done: 0, total: postponed.length };
    for (const [done, analysis] of postponed.entries()) {
      while (this.changed.catchUp(analysis.site)) yield;
      for (const each of this.differences(analysis, this.changed.forkAnalysis(analysis.site))) changes.push(each);
      yield { done, total: postponed.length };
    }
    const offsetOf = ({ place }: ChangedUse): number => place.sentence.offset + place.start;
    return changes.toSorted((a, b) => offsetOf(a) - offsetOf(b));
  }
}

export function changedUses(document: Document, change: Change): Work<readonly ChangedUse[]> {
  return new Comparison(document, change).run();
}
