// What a cure for a sentence that Coq refuses is, and how near to the trouble each part of the sentence lies.

import type { Analysis } from "../../resolve/analysis";
import { notationsWithKey } from "../../resolve/declarations";
import { isScoped, termOf, type ScopedUse } from "../../resolve/uses";
import type { NotationDeclaration } from "../../state/notation-declaration";
import type { Site } from "../../state/site";
import { covers, type Span } from "../../syntax/source";
import { extentOf, subtermsOf, termsWithin } from "../../syntax/terms/parts";
import type { Rule } from "../../syntax/terms/rule";
import type { Term } from "../../syntax/terms/term";
import type { Document } from "../../workspace/document";
import { applyEdits, type Replacement } from "../edits";
import { readSentence, type ReadSentence } from "../reading";
import type { Report } from "../report";
import { say, type Inline } from "../rich-text";
import type { Proposal } from "../trial/proposal";
import { shownPattern } from "../wording/notations";
import type { Note } from "../wording/origin";
import { snippet } from "../wording/words";

/** Edits after which a sentence may be right, with the reason why it was not. */
export interface Cure {
  readonly proposal: Proposal;
  /** The sentence as it is then read. */
  readonly analysis: Analysis;
  /** Two cures that have the same one make the same term. */
  readonly meaning: string;
  /** For a cure that was chosen by the types of Coq's message: whether it has just those. */
  readonly isTyped?: boolean;
  /** With no proposals. */
  readonly report: Report;
}

/** A cure before it is worked out, or some of them. `oddness` is low for a slip that is common, near the trouble. */
export interface Lead {
  readonly oddness: number;
  follow(): Cure | readonly Lead[] | undefined;
}

/** The distance of what is in another term of the sentence than the trouble. */
const FAR = 8;

/** Coq also stops where it keeps to a rule that the parser here has given up for another. */
export function failureOf({ failure, uses }: Analysis): Span | undefined {
  return failure ?? uses.map(termOf).find((term) => term?.deadEnd)?.deadEnd?.failure;
}

/** A sentence that Coq refuses, and the part that it blames. */
export class Trouble {
  readonly read: ReadSentence;
  /** Where Coq stops parsing, if it does. There are then no terms. */
  readonly failure: Span | undefined;
  readonly terms: readonly Term[];
  /** The smallest term around the span, if there is one. */
  readonly blamed: Term | undefined;
  readonly parents = new Map<Term, Term>();
  private readonly distances = new Map<Term, number>();

  /** `words` are those of Coq's message: a term that has them may be where the expected type is written. */
  constructor(
    readonly document: Document,
    readonly analysis: Analysis,
    readonly span: Span,
    private readonly words: ReadonlySet<string> = new Set(),
  ) {
    this.read = readSentence(analysis.site, analysis.isHypothesis);
    this.failure = failureOf(analysis);
    this.terms = this.failure
      ? []
      : this.read.reading.roots.flatMap(termsWithin).filter(({ start, end }) => start < end);
    for (const term of this.terms) for (const inner of subtermsOf(term)) this.parents.set(inner, term);
    this.blamed = this.termAround(span);
    if (this.blamed) this.distances.set(this.blamed, 0);
    for (const [term, distance] of this.distances)
      for (const next of [...subtermsOf(term), this.parents.get(term) ?? term])
        if (!this.distances.has(next)) this.distances.set(next, distance + (next.kind === "parenthesized" ? 0 : 1));
  }

  get site(): Site {
    return this.analysis.site;
  }

  extentOf(term: Term): Span {
    return extentOf(term, this.site.sentence.text);
  }

  termAround(span: Span): Term | undefined {
    return this.terms.findLast((term) => covers(this.extentOf(term), span));
  }

  /** How many steps through the tree lead from the blamed term to another. */
  distanceOf(term: Term | undefined): number {
    const steps = !this.blamed ? 2 : Math.min(FAR, (term && this.distances.get(term)) ?? FAR);
    if (steps <= 3 || !term || this.words.size === 0) return steps;
    const names = termsWithin(term).flatMap((each) => (each.kind === "reference" ? each.name : []));
    return names.length > 0 && names.every((name) => this.words.has(name)) ? 3 : steps;
  }

  /** The notations and literals, nearest first. */
  nearUses(): { use: ScopedUse; distance: number }[] {
    return (this.failure ? [] : this.analysis.uses)
      .filter(isScoped)
      .map((use) => ({ use, distance: this.distanceOf(this.termAround(use.span)) }))
      .sort((a, b) => a.distance - b.distance);
  }

  /** A part of the sentence as some edits within that part leave it. */
  rewritten({ start, end }: Span, edits: readonly Replacement[]): string {
    return applyEdits(this.site.sentence.text.slice(0, end), edits).slice(start);
  }
}

/** The smallest span that holds some others. */
export function hull(...spans: readonly Span[]): Span {
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

/** The first declaration of a notation gives it its rule. */
function firstDeclaration({ state }: Analysis, rule: Rule): NotationDeclaration | undefined {
  return notationsWithKey(state, rule.key)
    .map(({ effect }) => effect.declaration)
    .find((declaration) => declaration.rule?.entry === rule.entry);
}

export function patternOfRule(analysis: Analysis, rule: Rule): Inline {
  const declaration = firstDeclaration(analysis, rule);
  return snippet(declaration ? shownPattern(declaration) : rule.key);
}

export function notesOnLevel(analysis: Analysis, rule: Rule): Note[] {
  const { state } = analysis;
  const declaration = firstDeclaration(analysis, rule);
  if (!declaration) return [];
  const isOwn = declaration.site.sentence.source.path === state.file.source.path;
  const pattern = snippet(shownPattern(declaration));
  const message = isOwn
    ? say`The level ${rule.level} of ${pattern} is your own choice, and can be changed here.`
    : say`${pattern} gets its level ${rule.level} here.`;
  return [{ place: declaration.place, message, isDetail: !isOwn }];
}
