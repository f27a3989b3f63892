import { doubtOf, type Analysis } from "../../resolve/analysis";
import { choose, literalCandidates, notationCandidates, type LiteralMeaning } from "../../resolve/choice";
import type { Meaning } from "../../resolve/meanings";
import { findEnabledName } from "../../resolve/toggles/abbreviations";
import { importedToggles, toggleOutcome, type ToggleOutcome } from "../../resolve/toggles/outcome";
import type { LiteralUse, NotationUse, Use } from "../../resolve/uses";
import { Key } from "../../state/effects";
import { lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import type { Place } from "../../syntax/source";
import type { Document } from "../../workspace/document";
import { applyEdits, type Edit } from "../action";
import { declarationOf } from "../uses";
import type { Work } from "../work";
import { Dependents } from "./dependents";

/** Edits that add or remove toggles. */
export interface Change {
  readonly edits: readonly Edit[];
  /** What the first of those toggles switches. */
  readonly outcome: ToggleOutcome;
  /** Given if it only inserts a `Local Disable`: the state there. */
  readonly disablesIn?: State | undefined;
  /** The sentence after which an `Enable` undoes that. */
  readonly until?: Site;
}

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

/** Tells meanings apart across two versions of a document. */
function identityOf(use: Use | undefined): string {
  const place = use && declarationOf(use);
  const scope = use && "choice" in use ? use.choice.meaning?.scope : "";
  return place ? `${scope} ${place.sentence.source.library} ${place.start} ${place.sentence.text}` : "";
}

function candidatesOf(state: State, use: ScopedUse): (Meaning | LiteralMeaning)[] {
  return use.kind === "notation"
    ? notationCandidates(state, use.key, use.entry)
    : literalCandidates(state, use.kind, use.key);
}

/** One comparison of a document with its changed self. The changed one is built, and analysed, only where need be. */
class Comparison {
  readonly changes: ChangedUse[] = [];
  private readonly fork = lazy(() => this.document.fork(applyEdits(this.document.text, this.change.edits)));
  private readonly dependents = new Dependents();
  private readonly keys = new Set<string>();
  private readonly names = new Set<string>();
  /** Every use of a switched notation holds one of these. */
  private readonly tokens = new Set<string>();
  private readonly disabled: ReadonlySet<number>;
  /** While no later toggle interferes, the changed state is known without building it. */
  private disablesIn: State | undefined;

  constructor(
    private readonly document: Document,
    private readonly change: Change,
  ) {
    this.watch(change.outcome);
    this.disablesIn = change.disablesIn;
    this.disabled = new Set(change.outcome.meanings.map(({ hit }) => hit.position));
  }

  private watch({ meanings, abbreviations }: ToggleOutcome): void {
    for (const { pattern } of meanings.map(({ command }) => command)) {
      this.keys.add(pattern.key).add(pattern.key.replace(/^- (?=\d)/, "-"));
      // A separator is missing from a list of one, and braces may be an operand's.
      const [token] = pattern.symbols.flatMap((symbol) => (symbol.kind === "terminal" ? [symbol.text] : []));
      this.tokens.add(token ?? "");
    }
    for (const { declaration } of abbreviations) {
      this.names.add(declaration.name);
      this.tokens.add(declaration.name);
    }
  }

  /** The index of a sentence in the changed document; undefined if the change removes it. */
  private forkIndex({ sentence: { offset } }: Site): number | undefined {
    let shift = 0;
    for (const { start, end, text } of this.change.edits) {
      if (start <= offset && offset < end) return undefined;
      if (end <= offset) shift += text.length - (end - start);
    }
    return this.fork().indexAt(offset + shift);
  }

  private forkSite(site: Site): Site | undefined {
    const index = this.forkIndex(site);
    return index === undefined ? undefined : this.fork().site(index);
  }

  /** A later toggle may undo the change, or match other notations because of it. */
  private noteToggles(site: Site): void {
    const outcomesOf = (each: Site | undefined): ToggleOutcome[] => {
      const own = each?.after.log.effect?.kind === "toggle" ? toggleOutcome(each) : undefined;
      return each ? [...(own ? [own] : []), ...importedToggles(each).map(({ outcome }) => outcome)] : [];
    };
    if (site.after.scopeLog === site.state.scopeLog || site.after.scopeLog.history(Key.toggles).length === 0) return;
    const before = outcomesOf(site);
    if (before.length === 0) return;
    this.disablesIn = undefined;
    const after = outcomesOf(this.forkSite(site));
    const differs = (outcome: ToggleOutcome, at: number): boolean => outcome.problem?.kind !== after[at]?.problem?.kind;
    if (before.some(differs)) for (const outcome of [...before, ...after]) this.watch(outcome);
  }

  private isDirect(use: Use): boolean {
    return use.kind === "abbreviation" ? this.names.has(use.key) : use.kind !== "tactic" && this.keys.has(use.key);
  }

  /** What a use would mean if its surroundings stayed as they are; `"same"` if what it means now. */
  private rechoose({ site, state }: Analysis, use: ScopedUse): Meaning | LiteralMeaning | "same" | undefined {
    const { meaning } = use.choice;
    if (this.disablesIn) {
      const isDisabled = (each: Meaning | LiteralMeaning): boolean =>
        each.kind === "notation" && this.disabled.has(each.hit.position);
      let { frame } = state;
      while (frame && frame !== this.disablesIn.frame) frame = frame.before.frame;
      if (frame !== this.disablesIn.frame || !meaning || !isDisabled(meaning)) return "same";
      const others = candidatesOf(state, use).filter((each) => !isDisabled(each));
      return others.length === 0 ? undefined : choose(state, others, use.context).meaning;
    }
    const twin = this.forkSite(site);
    const changed = twin ? (state === site.state ? twin.state : twin.after) : state;
    const next = choose(changed, candidatesOf(changed, use), use.context).meaning;
    return labelOf(next) === labelOf(meaning) ? "same" : next;
  }

  /** Settles a sentence without analysing it again, which can be done if no other use follows from those that change. */
  private settle(analysis: Analysis): boolean {
    const { site, uses } = analysis;
    if ([...this.names].some((name) => site.sentence.text.includes(name))) return false;
    const changes: ChangedUse[] = [];
    for (const use of uses) {
      if (!("choice" in use) || !this.isDirect(use)) continue;
      if (use.kind === "notation" && !use.operands) return false;
      const next = this.rechoose(analysis, use);
      if (next === "same") continue;
      const encloses = ({ span }: Use): boolean => span.start >= use.span.start && span.end <= use.span.end;
      if (next && (site.after !== site.state || uses.some((other) => other !== use && encloses(other)))) return false;
      const [before, after] = [labelOf(use.choice.meaning), labelOf(next)];
      const certain = doubtOf(analysis, use) === undefined && (!!next || !this.hasDoubtfulRival(analysis, use));
      changes.push({ place: site.place(use.symbols[0]), before, after, direct: true, certain });
    }
    this.changes.push(...changes);
    return true;
  }

  private hasDoubtfulRival({ state }: Analysis, use: ScopedUse): boolean {
    const rivals = candidatesOf(state, use).filter(({ hit }) => !this.disabled.has(hit.position));
    return rivals.length > 0 && use.context.temporary?.()?.doubt !== undefined;
  }

  private reanalyse(old: Analysis): ChangedUse[] {
    const index = this.forkIndex(old.site);
    const next = index === undefined ? undefined : this.fork().analysis(index);
    if (!next) return [];
    const byStart = ({ uses }: Analysis): Map<number | undefined, Use> =>
      new Map(uses.map((use) => [use.symbols[0]?.start, use]));
    const [olds, nexts] = [byStart(old), byStart(next)];
    return [...new Map([...nexts, ...olds])].flatMap(([start, use]): ChangedUse[] => {
      const [was, is] = [olds.get(start), nexts.get(start)];
      if (identityOf(was) === identityOf(is)) return [];
      const place = old.site.place(use.symbols[0]);
      const label = (each: Use | undefined, { state }: Analysis): string | undefined => {
        if (use.kind === "abbreviation")
          return labelOfName(state, place.sentence.text.slice(place.start, place.end).replace(/^@/, ""));
        return each && "choice" in each ? labelOf(each.choice.meaning) : undefined;
      };
      const certain = (!was || doubtOf(old, was) === undefined) && (!is || doubtOf(next, is) === undefined);
      return [{ place, before: label(was, old), after: label(is, next), direct: this.isDirect(use), certain }];
    });
  }

  /** Compares one sentence, and tells whether that took any analysis. */
  visit(site: Site, index: number): boolean {
    const isOver = site.sentence.offset > (this.change.until?.sentence.offset ?? Infinity);
    if (isOver && this.dependents.isEmpty) return false;
    if (!isOver) this.noteToggles(site);
    const { text } = site.sentence;
    const depends = this.dependents.includes(site);
    let hasToken = false;
    for (const token of isOver ? [] : this.tokens) if ((hasToken = text.includes(token))) break;
    if (!depends && !hasToken) return false;
    const analysed = this.document.work.analysed;
    const analysis = this.document.analysis(index);
    if (!analysis) return false;
    const follows = depends && (analysis.uses.length > 0 || site.after !== site.state);
    if (!follows && (isOver || this.settle(analysis))) return analysed !== this.document.work.analysed;
    const changes = this.reanalyse(analysis).sort((a, b) => a.place.start - b.place.start);
    // Coq stops at a use with no meaning, so nothing follows from that command.
    const refused = changes.some(({ after }) => after === undefined);
    this.changes.push(...changes.filter(({ direct, after }) => direct || !refused || after === undefined));
    if (!refused && (depends || changes.length > 0)) this.dependents.add(site);
    return true;
  }
}

/** The uses in a document whose meaning a change alters, in order. It yields after each analysis, and every so often. */
export function* changedUses(document: Document, change: Change): Work<readonly ChangedUse[]> {
  const comparison = new Comparison(document, change);
  const start = Math.min(...change.edits.map((edit) => edit.start));
  for (let index = document.indexAt(start), site = document.site(index); site; site = document.site(++index)) {
    if (site.sentence.offset >= start && (comparison.visit(site, index) || index % 256 === 0))
      yield { done: site.sentence.offset, total: document.text.length, message: "" };
  }
  return comparison.changes;
}
