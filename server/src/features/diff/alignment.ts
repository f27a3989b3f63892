// Which sentence of the old text is which of the new, whatever has moved, come or gone around it.
import { diffArrays } from "diff";
import type { Analysis } from "../../resolve/analysis";
import { cached } from "../../state/lazy";
import { tokenize, type Token } from "../../syntax/lexer";
import { recordOf } from "../../toolkit/uses";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";

export interface ReadSentence {
  readonly analysis: Analysis;
  readonly tokens: readonly Token[];
  /** Its tokens run together, since a new notation may split the same text otherwise. */
  readonly text: string;
  /** Its module, and the last command above it that declared something: for a tactic, its lemma. */
  readonly surroundings: string;
  /** The names that it declares, or else its first two tokens. */
  readonly head: string;
}

export interface SentencePair {
  readonly before: ReadSentence;
  readonly after: ReadSentence;
  /** Where a character of the new sentence was in the old one, if it was there. */
  readonly oldOffsets: ReadonlyMap<number, number>;
}

const MAX_CHANGED_TOKENS = 500;

export function* readSentences(document: Document): Work<ReadSentence[]> {
  const sentences: ReadSentence[] = [];
  let declaration = "";
  yield* document.runTo(Infinity);
  for (const analysis of document.allAnalyses()) {
    const { site } = analysis;
    const tokens = tokenize(site.sentence.text, analysis.state.grammar);
    const names = site.declared.map(({ label }) => label).join(" ");
    const head = names === "" ? `${tokens[0]?.text} ${tokens[1]?.text}` : names;
    const text = tokens.map((token) => token.text).join("");
    const isProofStep = site.after === site.state;
    if (!isProofStep) declaration = head;
    sentences.push({
      analysis,
      tokens,
      text,
      head,
      surroundings: `${site.state.path} ${isProofStep ? declaration : ""}`,
    });
    yield;
  }
  return sentences;
}

function offsetsOf(tokens: readonly Token[]): number[] {
  return tokens.flatMap(({ start, text }) => Array.from({ length: text.length }, (_, index) => start + index));
}

/** In an edited sentence, a token that is kept with neither neighbour is there by chance. */
function keptTokens(before: ReadSentence, after: ReadSentence): [Token[], Token[]] {
  if (before.text === after.text) return [[...before.tokens], [...after.tokens]];
  const textsOf = ({ tokens }: ReadSentence): string[] => tokens.map(({ text }) => text);
  const kept: [Token[], Token[]] = [[], []];
  let [old, current] = [0, 0];
  for (const { added, removed, count } of diffArrays(textsOf(before), textsOf(after), {
    maxEditLength: MAX_CHANGED_TOKENS,
  }) ?? []) {
    if (!added && !removed && count > 1) {
      kept[0] = kept[0].concat(before.tokens.slice(old, old + count));
      kept[1] = kept[1].concat(after.tokens.slice(current, current + count));
    }
    if (!added) old += count;
    if (!removed) current += count;
  }
  return kept;
}

function pairOf(before: ReadSentence, after: ReadSentence): SentencePair {
  const [old = [], current = []] = keptTokens(before, after).map(offsetsOf);
  return { before, after, oldOffsets: new Map(current.map((offset, index) => [offset, old[index] ?? 0])) };
}

function answersOf({ analysis }: ReadSentence): string {
  return analysis.uses
    .map((use) => (use.kind === "tactic" ? "" : `${use.key} ${recordOf(analysis, use).scope}`))
    .join();
}

/** Copies of one sentence go in their order. If one came, went or moved, those that read alike go together first. */
function pairCopies(old: ReadSentence[], current: ReadSentence[]): [ReadSentence, ReadSentence][] {
  const inOrder = (some: ReadSentence[], others: ReadSentence[]): [ReadSentence, ReadSentence][] =>
    some.flatMap((each, index) => (others[index] ? [[each, others[index]]] : []));
  const [oldByAnswers, byAnswers] = [grouped(old, answersOf), grouped(current, answersOf)];
  const alike = [...oldByAnswers].flatMap(([answers, some]) => inOrder(some, byAnswers.get(answers) ?? []));
  if (old.length === current.length && alike.length < old.length) return inOrder(old, current);
  const taken = new Set(alike.flat());
  const isLeft = (sentence: ReadSentence): boolean => !taken.has(sentence);
  return [...alike, ...inOrder(old.filter(isLeft), current.filter(isLeft))];
}

function grouped(
  sentences: Iterable<ReadSentence>,
  keyOf: (each: ReadSentence) => string,
): Map<string, ReadSentence[]> {
  const groups = new Map<string, ReadSentence[]>();
  for (const sentence of sentences) cached(groups, keyOf(sentence), () => []).push(sentence);
  return groups;
}

/** From the surest way to tell that two sentences are one, to the least sure. Only the first allows for copies. */
const KEYS: readonly ((sentence: ReadSentence) => string)[] = [
  ({ surroundings, text }) => `${surroundings} ${text}`,
  // A tactic in another proof is another tactic.
  ({ analysis: { site }, surroundings, text }) => (site.command.kind === "script" ? `${surroundings} ${text}` : text),
  ({ surroundings, head }) => `${surroundings} ${head}`,
];

/** The sentences that both texts have, unedited or edited, in the order of the new one. */
export function align(before: readonly ReadSentence[], after: readonly ReadSentence[]): SentencePair[] {
  const [oldLeft, left] = [new Set(before), new Set(after)];
  const partners = new Map<ReadSentence, ReadSentence>();
  for (const keyOf of KEYS) {
    const groups = grouped(left, keyOf);
    for (const [key, old] of grouped(oldLeft, keyOf)) {
      const current = groups.get(key) ?? [];
      if (keyOf !== KEYS[0] && old.length + current.length > 2) continue;
      for (const [one, other] of pairCopies(old, current)) {
        partners.set(other, one);
        oldLeft.delete(one);
        left.delete(other);
      }
    }
  }
  return after.flatMap((sentence) => {
    const old = partners.get(sentence);
    return old && old.analysis.uses.length + sentence.analysis.uses.length > 0 ? pairOf(old, sentence) : [];
  });
}
