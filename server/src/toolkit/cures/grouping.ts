// Cures by parentheses: `is_Some vs !! i` becomes `is_Some (vs !! i)`.

import { termOf } from "../../resolve/uses";
import { tokenize } from "../../syntax/lexer";
import { plainTokenAt } from "../../syntax/outline";
import { covers, type Span } from "../../syntax/source";
import { levelOf, subtermsOf } from "../../syntax/terms/parts";
import type { NotationTerm, Term } from "../../syntax/terms/term";
import { identityOfEdits, Shift, surround, type Edit } from "../edits";
import type { Report } from "../report";
import { reread } from "../reread";
import { code, say, type Line } from "../rich-text";
import { propose } from "../trial/proposal";
import { shownSymbols } from "../wording/notations";
import { quoted, snippet, textAt } from "../wording/words";
import { hull, notesOnLevel, patternOfRule, type Cure, type Lead, type Trouble } from "./cure";

const MAX_SPANS = 120;
/** Of a run of terms, only so many on each side of the trouble may get a parenthesis. */
const MAX_BORDERS = 40;
/** How many tokens on each side of a syntax error, and how many ends on each side of an infix that gets two pairs. */
const TOKEN_REACH = 10;
const PAIR_REACH = 4;

function crosses(one: Span, other: Span): boolean {
  return one.start < other.end && other.start < one.end && !covers(one, other) && !covers(other, one);
}

/** Whether parentheses around a span would take a notation apart. */
function cuts(span: Span, term: NotationTerm): boolean {
  return crosses(span, term) || (!covers(span, term) && term.symbols.some((symbol) => covers(span, symbol)));
}

/** The terms, in sets within which only levels tell where each one ends. */
function runsOf({ terms, parents }: Trouble): Term[][] {
  const runs = new Map<Term, Term[]>();
  for (const term of terms) {
    const outer = parents.get(term);
    const isLoose = outer && (outer.kind === "application" || term.start === outer.start || term.end === outer.end);
    const run = (isLoose && runs.get(outer)) || [];
    runs.set(term, run);
    run.push(term);
  }
  return [...new Set(runs.values())];
}

function nameOfTerm({ site }: Trouble, term: Term): Line {
  if (term.kind === "notation") return say`${code(shownSymbols(site.sentence.text, term.symbols))}`;
  return term.kind === "application"
    ? ["application"]
    : say`${code(plainTokenAt(site.sentence.text, term.start).text)}`;
}

/** How Coq reads the text, and which level does that. `tight` is the term that takes what `loose` was meant to have. */
function misreading(trouble: Trouble, region: Span, tight: Term, loose: Term): Line {
  const read = trouble.rewritten(region, surround(trouble.site, trouble.extentOf(tight), "(", ")"));
  const [inner, outer] = [nameOfTerm(trouble, tight), nameOfTerm(trouble, loose)];
  const because =
    levelOf(tight) < levelOf(loose)
      ? say`${inner} (level ${levelOf(tight)}) binds tighter than ${outer} (level ${levelOf(loose)})`
      : levelOf(tight) === levelOf(loose)
        ? say`level ${levelOf(tight)} groups to the ${tight.start === loose.start ? "left" : "right"}`
        : say`${inner} (level ${levelOf(tight)}) takes all that it can`;
  return say`Coq reads this as ${snippet(read)}, since ${because}.`;
}

function reportOn(trouble: Trouble, spans: readonly Span[], cut: NotationTerm, region: Span, cure: string): Report {
  const crossed = trouble.terms.filter((term) => crosses(spans[0] ?? term, trouble.extentOf(term)));
  // The outermost such term is an operand of the one that was meant to be inside the parentheses.
  const [tight] = crossed;
  const loose = tight && trouble.parents.get(tight);
  const rules = [tight, loose ?? cut].flatMap((term) => (term?.kind === "notation" ? term.rule : []));
  return {
    code: "wrong-grouping",
    severity: "error",
    span: cut.symbols[0] ?? cut,
    extent: region,
    cause: () =>
      tight && loose
        ? misreading(trouble, hull(region, trouble.extentOf(loose)), tight, loose)
        : say`Coq reads ${snippet(trouble.rewritten(cut, []))} as one use of the notation ${patternOfRule(trouble.analysis, cut.rule)}.`,
    help: () => say`write ${snippet(cure)}`,
    notes: () => [...new Set(rules)].flatMap((rule) => notesOnLevel(trouble.analysis, rule)),
  };
}

function parenthesesAround({ site }: Trouble, spans: readonly Span[]): Edit[] {
  const { text } = site.sentence;
  // `(*` would open a comment.
  return spans.flatMap((span) =>
    surround(site, span, text[span.start] === "*" ? "( " : "(", text[span.end - 1] === "*" ? " )" : ")"),
  );
}

function regrouped(trouble: Trouble, spans: readonly Span[], cut: NotationTerm): Cure {
  const edits = parenthesesAround(trouble, spans);
  const crossed = trouble.terms
    .map((term) => trouble.extentOf(term))
    .filter((each) => spans.some((span) => crosses(span, each)));
  const region = hull(...spans, ...(crossed.length > 0 ? crossed : [cut]));
  const cure = trouble.rewritten(region, edits);
  const shown = cure.length <= 50 ? cure : trouble.rewritten(hull(...spans), edits);
  return {
    proposal: { title: `Write ${quoted(shown, 50)}`, edits, meant: [trouble.site.place()] },
    analysis: reread(trouble.analysis, ...edits),
    meaning: identityOfEdits(edits),
    report: reportOn(trouble, spans, cut, region, shown),
  };
}

function leadsInRun(trouble: Trouble, run: readonly Term[]): Lead[] {
  const notations = run.filter((term) => term.kind === "notation");
  if (notations.length === 0) return [];
  const { state, site } = trouble.analysis;
  const extents = run.map((term) => trouble.extentOf(term));
  // The symbol of an infix or a postfix may start a term too, as in `f -1` and `length [1]`.
  const openers = notations.flatMap(({ rule, symbols: [first] }) =>
    first && state.grammar.prefixRules(rule.entry, textAt(site.place(first)), "").length > 0 ? first : [],
  );
  const nearest = (offsets: number[]): number[] =>
    [...new Set(offsets)]
      .sort((a, b) => Math.abs(a - trouble.span.start) - Math.abs(b - trouble.span.start))
      .slice(0, MAX_BORDERS)
      .sort((a, b) => a - b);
  const starts = nearest([...extents, ...openers].map(({ start }) => start));
  const ends = nearest(extents.map(({ end }) => end));
  const distances = run.map((term) => trouble.distanceOf(term));
  const leadFor = (...spans: Span[]): Lead[] => {
    const isTaken = (term: Term, at: number): boolean =>
      spans.some((span) => (term.kind === "notation" ? cuts(span, term) : crosses(span, extents[at] ?? term)));
    const cut = notations.findLast((term) => spans.some((span) => cuts(span, term)));
    if (!cut) return [];
    const taken = distances.filter((_, at) => isTaken(run[at] ?? cut, at));
    const isOpened = spans.some((span) => !extents.some(({ start }) => start === span.start));
    const width = starts.filter((start) => spans.some((span) => span.start < start && start < span.end)).length;
    // Few notations stand for a function that is applied on the spot.
    const isApplied = run.some(
      (term) =>
        term.kind === "application" &&
        spans.some((span) => span.start < term.start && term.start < span.end && span.end < term.end),
    );
    const oddness =
      0.9 +
      0.25 * spans.length +
      (isApplied ? 1.5 : 0) +
      (isOpened ? 1 : 0) +
      0.3 * Math.min(...taken) +
      0.08 * taken.length +
      0.04 * width;
    return [{ oddness, follow: () => regrouped(trouble, spans, cut) }];
  };
  const single = starts.flatMap((start) => ends.flatMap((end) => (start < end ? leadFor({ start, end }) : [])));
  // `a <=? b && b <=? c`: an infix gives up both its operands.
  const double = notations.flatMap((term) => {
    const [left, right, more] = subtermsOf(term);
    if (!left || !right || more || left.start !== term.start || right.end !== term.end || trouble.distanceOf(term) > 2)
      return [];
    const before = starts.filter((start) => start < term.start).slice(-PAIR_REACH);
    const after = ends.filter((end) => end > term.end).slice(0, PAIR_REACH);
    const rightStart = trouble.extentOf(right).start;
    return before.flatMap((start) =>
      after.flatMap((end) => leadFor({ start, end: left.end }, { start: rightStart, end })),
    );
  });
  return [...single, ...double];
}

/** A notation that does not parse without parentheses: they are a part of it, or its level is too high for its place. */
function enclosing(trouble: Trouble, span: Span): Cure | undefined {
  const edits = parenthesesAround(trouble, [span]);
  const analysis = reread(trouble.analysis, ...edits);
  const whole = { start: span.start, end: new Shift(edits).offset(span.end) };
  const term = analysis.uses
    .flatMap((use) => termOf(use) ?? [])
    .find((each) => covers(whole, each) && each.start <= whole.start + 2 && each.end >= whole.end - 2);
  if (analysis.failure || !term) return undefined;
  const [written, cure] = [trouble.rewritten(span, []), trouble.rewritten(span, edits)];
  const report: Report = {
    code: "wrong-grouping",
    severity: "error",
    span,
    cause: () =>
      term.start === whole.start
        ? say`The parentheses are a part of the notation ${patternOfRule(analysis, term.rule)}, so ${snippet(written)} is no term.`
        : say`${snippet(written)} is at level ${term.rule.level}, which is too high for this place.`,
    help: () => say`write ${snippet(cure)}`,
    notes: () => notesOnLevel(analysis, term.rule),
  };
  return {
    proposal: propose(`Write ${quoted(cure, 50)}`, ...edits),
    analysis,
    meaning: identityOfEdits(edits),
    report,
  };
}

function leadsAtFailure(trouble: Trouble, failure: Span): Lead[] {
  const { sentence, state, header } = trouble.site;
  const tokens = tokenize(sentence.text.replace(/\.$/, ""), state.grammar, header.start);
  const at = tokens.findLastIndex(({ start }) => start <= failure.start);
  const leads: Lead[] = [];
  for (let first = Math.max(1, at - TOKEN_REACH); first <= at; first++) {
    for (let last = first, depth = 0; last <= at + TOKEN_REACH && depth >= 0; last++) {
      const [from, to] = [tokens[first], tokens[last]];
      if (!from || !to) break;
      depth += to.text === "(" ? 1 : to.text === ")" ? -1 : 0;
      const span = { start: from.start, end: to.end };
      if (depth === 0 && last > first && last >= at - 1)
        leads.push({ oddness: 1.5 + 0.08 * (last - first), follow: () => enclosing(trouble, span) });
    }
  }
  return leads;
}

export function groupingLeads(trouble: Trouble): Lead[] {
  const { failure } = trouble;
  const leads = failure ? leadsAtFailure(trouble, failure) : runsOf(trouble).flatMap((run) => leadsInRun(trouble, run));
  return leads.sort((a, b) => a.oddness - b.oddness).slice(0, MAX_SPANS);
}
