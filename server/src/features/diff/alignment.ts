// Which sentence of the old version is which of the new, whatever has moved, come, gone or been renamed around it.
import { diffArrays } from "diff";
import { isTactic } from "../../resolve/analysis";
import { isScoped } from "../../resolve/uses";
import { tokensOf, type Site } from "../../state/site";
import { shortName } from "../../syntax/characters";
import type { Token } from "../../syntax/lexer";
import { PROOF_ENDS } from "../../syntax/proofs";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { inOrder, Matching } from "./matching";

/** A sentence of one version. */
export interface Written {
  readonly document: Document;
  readonly index: number;
  readonly site: Site;
  readonly tokens: readonly Token[];
  /** Its tokens run together, since a new notation may split the same text otherwise. */
  readonly text: string;
}

/** A command, with the steps of its proof. */
export interface CommandWithProof extends Written {
  readonly steps: Written[];
}

export interface AlignedSentence {
  readonly before: Written;
  readonly after: Written;
}

const MAX_CHANGED_TOKENS = 500;
/** What a definition must have kept of itself to be followed through a new name and an edit at once. */
const RENAMED_LIKENESS = 0.7;

export function* commandsOf(document: Document): Work<CommandWithProof[]> {
  const commands: CommandWithProof[] = [];
  yield* document.runTo(Infinity);
  for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
    const tokens = tokensOf(site);
    const written = { document, index, site, tokens, text: tokens.map(({ text }) => text).join("") };
    const { word } = site.header;
    const last = commands.at(-1);
    if (last && (isTactic(site) || word === "Proof" || PROOF_ENDS.has(word))) last.steps.push(written);
    else commands.push({ ...written, steps: [] });
    yield;
  }
  return commands;
}

/** The constants, tactics, abbreviations, modules and sections to which a sentence gives a name. */
export function labelsOf({ site }: Written): string[] {
  const { command } = site;
  if (command.kind === "module" || command.kind === "section" || command.kind === "abbreviation")
    return [command.name.name];
  return [...site.declared.map(({ label }) => label), ...site.parts("defined").map(({ name }) => name)];
}

function framesOf({ site }: Written): string {
  const names: string[] = [];
  for (let { frame } = site.state; frame; frame = frame.before.frame) names.push(frame.name);
  return names.join();
}

/** The names that it declares, or else its first two tokens. */
function headOf(written: Written): string {
  const [first, second] = written.tokens;
  return labelsOf(written).join() || `${first?.text} ${second?.text}`;
}

function answersOf({ document, index }: Written): string {
  const uses = document.analysis(index)?.uses ?? [];
  return uses.map((use) => (isScoped(use) ? `${use.key} ${use.choice.meaning?.scope}` : "")).join();
}

/** Copies of one sentence go in their order. If one came, went or moved, those that read alike go together first. */
function pairCopies<T extends Written>(old: readonly T[], current: readonly T[]): [T, T][] {
  if (old.length + current.length === 2) return inOrder(old, current);
  const matching = new Matching(old, current);
  matching.byKey(answersOf, inOrder);
  if (old.length === current.length && matching.old.size > 0) return inOrder(old, current);
  matching.byKey(() => "", inOrder);
  return matching.pairs;
}

/** Pairs the commands of files, and then those that are left over in one file with those of another. */
export class Alignment {
  private readonly left = { old: [] as CommandWithProof[], current: [] as CommandWithProof[] };
  /** The names that only one version declares, any of which may be the other's under a new spelling. */
  private readonly respelled: ReadonlySet<string>;

  /** It takes all the commands of the files that were edited, removed or added. */
  constructor(old: readonly CommandWithProof[], current: readonly CommandWithProof[]) {
    const [was = new Set<string>(), is = was] = [old, current].map((each) => new Set(each.flatMap(labelsOf)));
    this.respelled = new Set([...was, ...is].filter((label) => was.has(label) !== is.has(label)));
  }

  private readonly wordsOf = ({ tokens }: Written): string[] =>
    tokens.map(({ text }) => (this.respelled.has(shortName(text)) ? "" : text));

  private readonly unnamed = (written: Written): string => this.wordsOf(written).join(" ");

  private sentencesOf(pairs: readonly [CommandWithProof, CommandWithProof][]): AlignedSentence[] {
    return pairs.flatMap(([before, after]) => {
      const steps = new Matching(before.steps, after.steps);
      steps.byKey(({ text }) => text, pairCopies);
      steps.byKey(this.unnamed, pairCopies);
      steps.byKey(headOf);
      steps.byLikeness(this.wordsOf, RENAMED_LIKENESS);
      return [{ before, after }, ...steps.pairs.map(([one, other]) => ({ before: one, after: other }))];
    });
  }

  private byContent(matching: Matching<CommandWithProof>): void {
    matching.byKey((each) => [each, ...each.steps].map(this.unnamed).join());
    matching.byKey(this.unnamed, pairCopies);
  }

  /** The sentences that two versions of a file both have, unedited or edited. */
  ofFile(old: readonly CommandWithProof[], current: readonly CommandWithProof[]): AlignedSentence[] {
    const matching = new Matching(old, current);
    matching.byKey((each) => `${framesOf(each)} ${each.text}`, pairCopies);
    matching.byKey(({ text }) => text, pairCopies);
    matching.byKey((each) => `${framesOf(each)} ${labelsOf(each).join() || this.unnamed(each)}`);
    this.byContent(matching);
    matching.byKey((each) => `${framesOf(each)} ${headOf(each)}`);
    matching.byKey(headOf);
    matching.byLikeness(this.wordsOf, RENAMED_LIKENESS);
    this.leave(matching.old, matching.current);
    return this.sentencesOf(matching.pairs);
  }

  /** Takes commands that have no partner in their own file. Only one with a name can be told in another. */
  leave(old: Iterable<CommandWithProof>, current: Iterable<CommandWithProof>): void {
    for (const each of old) if (labelsOf(each).length > 0) this.left.old.push(each);
    for (const each of current) if (labelsOf(each).length > 0) this.left.current.push(each);
  }

  /** The sentences that have moved to another file. */
  acrossFiles(): AlignedSentence[] {
    const matching = new Matching(this.left.old, this.left.current);
    matching.byKey(({ text }) => text, pairCopies);
    matching.byKey(headOf);
    this.byContent(matching);
    return this.sentencesOf(matching.pairs);
  }
}

function offsetsOf(tokens: readonly Token[]): number[] {
  return tokens.flatMap(({ start, text }) => Array.from({ length: text.length }, (_, index) => start + index));
}

/** In an edited sentence, a token that is kept with neither neighbour is there by chance, unless they were renamed. */
function keptTokens({ before, after }: AlignedSentence): [Token[], Token[]] {
  if (before.text === after.text) return [[...before.tokens], [...after.tokens]];
  const textsOf = ({ tokens }: Written): string[] => tokens.map(({ text }) => text);
  const kept: [Token[], Token[]] = [[], []];
  const parts = diffArrays(textsOf(before), textsOf(after), { maxEditLength: MAX_CHANGED_TOKENS }) ?? [];
  let [old, current] = [0, 0];
  const isName = (step: number): boolean =>
    before.tokens[old + step]?.kind === "identifier" && after.tokens[current + step]?.kind === "identifier";
  for (const { added, removed, count } of parts) {
    if (!added && !removed && (count > 1 || (isName(-1) && isName(1)))) {
      kept[0] = kept[0].concat(before.tokens.slice(old, old + count));
      kept[1] = kept[1].concat(after.tokens.slice(current, current + count));
    }
    if (!added) old += count;
    if (!removed) current += count;
  }
  return kept;
}

/** Where each character of the old sentence is in the new one, if it is there. */
export function movedOffsets(aligned: AlignedSentence): ReadonlyMap<number, number> {
  const [old = [], current = []] = keptTokens(aligned).map(offsetsOf);
  return new Map(old.map((offset, index) => [offset, current[index] ?? 0]));
}
