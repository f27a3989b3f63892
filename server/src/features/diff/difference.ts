// One change, in data and in words.

import { doubtOf, missingDoubt, type Analysis } from "../../resolve/analysis";
import { isScoped } from "../../resolve/uses";
import type { Place } from "../../syntax/source";
import type { Change } from "../../toolkit/comparison";
import type { Mention } from "../../toolkit/mentions";
import { abbreviationBodyText, bodyText } from "../../toolkit/notation-facts";
import { clipped } from "../../toolkit/rich-text";
import { placeOfSense, senseLabel, type Sense } from "../../toolkit/sense";
import { quoted, textAt } from "../../toolkit/wording/words";
import { bothGroupings } from "./bracketing";
import { useOfMention, type ComparedSentence } from "./changes";

/** What a token stands for in one version. What it does not have there is null. */
export interface UseReading {
  readonly notation: string | null;
  readonly scope: string | null;
  readonly library: string | null;
  /** The body, as its declaration writes it; for a constant or a tactic, its full name. */
  readonly meaning: string | null;
  /** The term that it makes, with its operands. */
  readonly term: string | null;
  /** For a change of grouping, the term around it with its parentheses written out. */
  readonly grouped: string | null;
}

export interface DescribedChange {
  readonly symbol: string;
  readonly kind: "notation" | "abbreviation" | "number" | "string" | "name" | "tactic";
  readonly change: "meaning" | "grouping";
  readonly before: UseReading;
  readonly after: UseReading;
  readonly certain: boolean;
  /** What changes, in words. */
  readonly summary: string;
  /** The line of the symbol, or its part around it, and where the symbol is in that. */
  readonly source: { readonly text: string; readonly start: number; readonly end: number };
}

const MAX_TERM = 80;
const MAX_GROUPED = 200;
/** A narrow side bar must still show the symbol. */
const [REACH_BEFORE, REACH_AFTER] = [28, 40];

function meaningOf(sense: Sense | undefined): string | undefined {
  if (sense?.kind === "abbreviation") return abbreviationBodyText(sense.abbreviation.declaration);
  if (sense?.kind === "meaning")
    return sense.meaning.kind === "notation" ? bodyText(sense.meaning.declaration) : undefined;
  return senseLabel(sense);
}

function readingOf(analysis: Analysis, mention: Mention | undefined, grouped: string | undefined): UseReading {
  const use = useOfMention(analysis, mention);
  const span = use?.span ?? mention?.term;
  return {
    notation: use?.key ?? null,
    scope: (use && isScoped(use) ? use.choice.meaning?.scope : undefined) ?? null,
    library: placeOfSense(mention?.sense)?.sentence.source.library ?? null,
    meaning: meaningOf(mention?.sense) ?? null,
    term: span ? clipped(textAt(analysis.site.place(span)), MAX_TERM) : null,
    grouped: grouped?.replace(/\s+/g, " ") ?? null,
  };
}

function summaryOf(before: UseReading, after: UseReading): string {
  if (before.grouped !== null && after.grouped !== null)
    return `${quoted(before.grouped, MAX_GROUPED)} is now ${quoted(after.grouped, MAX_GROUPED)}`;
  const words = ({ notation, scope, library, meaning }: UseReading): string => {
    if (library === null)
      return meaning ?? (notation === null && before.notation !== after.notation ? "no notation" : "no meaning");
    if (notation !== null && before.scope !== after.scope) return scope ?? "no scope";
    return before.meaning !== after.meaning && meaning !== null ? quoted(meaning) : `that of ${library}`;
  };
  const [was, is] = [words(before), words(after)];
  return was === is ? `${quoted(after.meaning ?? "")} names something else` : `${was} → ${is}`;
}

function isSure(analysis: Analysis, mention: Mention | undefined): boolean {
  const use = useOfMention(analysis, mention);
  if (use) return doubtOf(analysis, use) === undefined;
  return mention?.sense.kind !== "unknown" && missingDoubt(analysis.state) === undefined;
}

function sourceAround({ sentence: { source, offset }, start, end }: Place): DescribedChange["source"] {
  const [from, to] = [offset + start, offset + end];
  const [above, below] = [
    source.text.slice(Math.max(0, from - REACH_BEFORE), from),
    source.text.slice(to, to + REACH_AFTER),
  ];
  const isCut = from > REACH_BEFORE && !/[\r\n]/.test(above);
  const before = isCut ? `…${above.replace(/^\S*\s+/, "")}` : above.replace(/^[^]*[\r\n]/, "").trimStart();
  const isLonger = to + REACH_AFTER < source.text.length && !/[\r\n]/.test(below);
  const after = isLonger ? `${below.replace(/\s+\S*$/, "")}…` : below.replace(/[\r\n][^]*/, "");
  return { text: before + source.text.slice(from, to) + after, start: before.length, end: before.length + to - from };
}

/** Where a change is in the new version. */
export function placeOfChange({ before: { token }, after }: Change, pair: ComparedSentence): Place {
  const end = (pair.moved(token.end - 1) ?? 0) + 1;
  return pair.after.analysis.site.place(after?.token ?? { start: pair.moved(token.start) ?? end - 1, end });
}

export function describeChange(change: Change, pair: ComparedSentence): DescribedChange {
  const [old, current] = [pair.before.analysis, pair.after.analysis];
  const [was, is] = change.kind === "grouping" ? bothGroupings(change, pair) : [];
  const [before, after] = [readingOf(old, change.before, was), readingOf(current, change.after, is)];
  const certain = isSure(old, change.before) && isSure(current, change.after);
  const isOfTactic = [change.before, change.after].some((each) => each?.sense.kind === "tactic");
  const place = placeOfChange(change, pair);
  return {
    symbol: textAt(place),
    kind:
      (useOfMention(current, change.after) ?? useOfMention(old, change.before))?.kind ??
      (isOfTactic ? "tactic" : "name"),
    change: change.kind === "grouping" ? "grouping" : "meaning",
    ...{ before, after, certain },
    summary: summaryOf(before, after) + (certain ? "" : " (uncertain)"),
    source: sourceAround(place),
  };
}
