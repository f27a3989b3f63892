// The places where a sentence leans on the tolerance, and the parentheses that do without it.

import type { Analysis } from "../../../resolve/analysis";
import { notationCandidates } from "../../../resolve/choice";
import { tolerancesOf, type Tolerance } from "../../../resolve/tolerance";
import { cached } from "../../../state/lazy";
import type { Site } from "../../../state/site";
import type { State } from "../../../state/state";
import { extentOf, termsWithin } from "../../../syntax/terms/parts";
import { CONSTR } from "../../../syntax/terms/rule";
import { insert, type Edit } from "../../../toolkit/edits";
import { readSentence } from "../../../toolkit/reading";

const known = new WeakMap<Analysis, readonly Tolerance[]>();

/** In the order of the text, inner ones first. */
export function tolerancesIn(analysis: Analysis): readonly Tolerance[] {
  if (analysis.failure || !analysis.uses.some(({ kind }) => kind === "notation")) return [];
  return cached(known, analysis, () => {
    const { reading } = readSentence(analysis.site, analysis.isHypothesis);
    return reading.roots
      .flatMap(termsWithin)
      .flatMap((term) => tolerancesOf(term, analysis.state, !!reading.around(term)?.env.pattern))
      .filter(({ term }) => term.start < term.end)
      .sort((a, b) => a.term.start - b.term.start || a.term.end - b.term.end);
  });
}

/** Parentheses make a term of level 0. A custom entry has none of Coq's own. */
export function takesParentheses({ term, allowed }: Tolerance): boolean {
  return allowed >= 0 && (term.kind !== "notation" || term.rule.entry === CONSTR);
}

/** Whether a notation of the term's custom entry provides parentheses, at a level that is low enough. */
export function takesOwnParentheses(state: State, { term, allowed }: Tolerance): boolean {
  const provided = term.kind === "notation" ? notationCandidates(state, "( _ )", term.rule.entry) : [];
  return provided.some(({ declaration: { rule } }) => rule && rule.level <= allowed);
}

export function parenthesesAround(site: Site, tolerances: readonly Tolerance[]): Edit[] {
  const { text } = site.sentence;
  const spans = tolerances.map(({ term }) => extentOf(term, text));
  // A star beside a parenthesis would open or close a comment.
  return [
    ...spans.map(({ end }) => insert(site, end, text[end - 1] === "*" ? " )" : ")")),
    ...spans.map(({ start }) => insert(site, start, text[start] === "*" ? "( " : "(")),
  ];
}
