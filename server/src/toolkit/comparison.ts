// The one definition of "reads the same": the same tree, whatever its parentheses and keys, and the same sense for each
// symbol, literal and name. The trial of an edit and `diff` both use it.

import type { Span } from "../syntax/source";
import { subtermsOf, termsWithin } from "../syntax/terms/parts";
import type { Term } from "../syntax/terms/term";
import { Shift, type Replacement } from "./edits";
import { mentionsIn, ownToken, type Mention } from "./mentions";
import type { ReadSentence } from "./reading";
import { enclosed } from "./rewriting/parentheses";
import { isSameSense, SAME_TEXT, type Correspondence } from "./sense";

/** One sentence in two versions of a project. */
export interface SentencePair {
  readonly before: ReadSentence;
  readonly after: ReadSentence;
  /** Where a character of the old sentence is in the new one; undefined if it is gone, or is not to be compared. */
  moved(offset: number): number | undefined;
}

/** A token that stands for something else. `after` is undefined if it is no longer a token of its own. */
export interface SenseChange {
  readonly kind: "sense";
  readonly before: Mention;
  readonly after: Mention | undefined;
}

/** A term whose operands reach elsewhere. `after` is the term that its token makes now, if it has one. */
export interface GroupingChange {
  readonly kind: "grouping";
  readonly before: Mention & { readonly term: Term };
  readonly after: Mention | undefined;
}

export type Change = SenseChange | GroupingChange;

/** A token is known by its last character, which stays when a name is qualified or respelled. */
function anchorOf({ end }: Span): number {
  return end - 1;
}

/** A term that holds others, by its own token and by its outermost ones. */
interface Node {
  readonly term: Term;
  readonly anchors: readonly number[];
}

function nodesOf(sentence: ReadSentence): Node[] {
  const { reading, analysis } = sentence;
  const ends = new Map<Term, readonly [first: number, last: number]>();
  const nodes: Node[] = [];
  for (const term of reading.roots.flatMap(termsWithin).reverse()) {
    const inner = term.kind === "delimited" ? term.inner : enclosed(term, analysis.state);
    const parts = subtermsOf(term);
    const own = ownToken(term, sentence);
    const [first, last] = [parts[0], parts.at(-1)];
    const opening = own ? anchorOf(own) : term.start;
    const reach = (inner && ends.get(inner)) ?? [
      (first && first.start <= term.start ? ends.get(first)?.[0] : undefined) ?? opening,
      (last?.end === term.end ? ends.get(last)?.[1] : undefined) ?? anchorOf(term),
    ];
    ends.set(term, reach);
    if (!inner && parts.length > 0) nodes.push({ term, anchors: own ? [opening, ...reach] : reach });
  }
  return nodes.reverse();
}

function groupingChanges(pair: SentencePair, mentions: ReadonlyMap<number, Mention>): GroupingChange[] {
  const { before, after } = pair;
  const keyOf = ({ kind }: Term, anchors: readonly (number | undefined)[]): string => `${kind} ${anchors.join()}`;
  const [old, nodes] = [nodesOf(before), nodesOf(after)];
  const keys = new Set(nodes.map(({ term, anchors }) => keyOf(term, anchors)));
  const kept = old
    .map(({ term, anchors }) => ({ term, moved: anchors.map((anchor) => pair.moved(anchor)) }))
    .filter(({ moved }) => !moved.includes(undefined));
  const changeOf = (term: Term): GroupingChange => {
    const token = ownToken(term, before);
    const mention = token && mentions.get(pair.moved(anchorOf(token)) ?? -1);
    const named = token ?? subtermsOf(term)[0] ?? term;
    return { kind: "grouping", before: { token: named, sense: before.reading.senseOf(term), term }, after: mention };
  };
  const lost = kept.filter(({ term, moved }) => !keys.has(keyOf(term, moved))).map(({ term }) => changeOf(term));
  // A term may also fall apart in two, as `f a b` does in `(f a) b`.
  const [root] = old;
  const isSplit = lost.length === 0 && kept.length === old.length && nodes.length > old.length;
  return isSplit && root && isWhollyKept(pair) ? [changeOf(root.term)] : lost;
}

/** Whether the new sentence has no term that was written anew. */
function isWhollyKept(pair: SentencePair): boolean {
  const leaves = ({ reading }: ReadSentence): Term[] =>
    reading.roots.flatMap(termsWithin).filter((term) => term.start < term.end && subtermsOf(term).length === 0);
  const kept = new Set(leaves(pair.before).map((term) => pair.moved(anchorOf(term))));
  return !kept.has(undefined) && leaves(pair.after).every((term) => kept.has(anchorOf(term)));
}

/** What reads otherwise in a sentence that parses in both versions, in the order of the text. */
export function changesIn(pair: SentencePair, correspondence: Correspondence): Change[] {
  const mentions = new Map(mentionsIn(pair.after).map((mention) => [anchorOf(mention.token), mention]));
  const senses = mentionsIn(pair.before).flatMap((before): SenseChange[] => {
    const moved = pair.moved(anchorOf(before.token));
    const after = moved === undefined ? undefined : mentions.get(moved);
    const isSame = after ? isSameSense(before.sense, after.sense, correspondence) : moved === undefined;
    const staysUnknown = before.sense.kind === "unknown" && (after?.sense.kind ?? "unknown") === "unknown";
    return isSame || staysUnknown ? [] : [{ kind: "sense", before, after }];
  });
  const changed = new Set(senses.map(({ before }) => before.term));
  const groupings = groupingChanges(pair, mentions).filter(({ before }) => !changed.has(before.term));
  return [...senses, ...groupings].sort((a, b) => a.before.token.start - b.before.token.start);
}

/** Whether a sentence is read as before after some replacements in it. */
export function readsTheSame(before: ReadSentence, after: ReadSentence, replacements: readonly Replacement[]): boolean {
  const { failure, refusal, site } = after.analysis;
  if (failure || refusal !== undefined || site.command.kind !== before.analysis.site.command.kind) return false;
  const shift = new Shift(replacements);
  const pair = { before, after, moved: (offset: number): number | undefined => shift.character(offset) };
  return before.reading.roots.length === after.reading.roots.length && changesIn(pair, SAME_TEXT).length === 0;
}
