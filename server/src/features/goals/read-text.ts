import type { Analysis } from "../../resolve/analysis";
import { findName } from "../../state/names";
import { inSection, type State } from "../../state/state";
import { wordsIn } from "../../syntax/characters";
import { tokenize } from "../../syntax/lexer";
import type { Source, Span } from "../../syntax/source";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { hypothesesBefore } from "../../workspace/proof-context";
import { passagesOf, type Passage } from "./layout";
import { analysePrinted, readPrinted, type PrintedTerm, type Role } from "./printed-term";

/** One term of a text, read as at some place of a document. */
export interface TextTerm {
  readonly term: PrintedTerm;
  readonly analysis: Analysis;
  readonly isHypothesis: (name: string) => boolean;
}

/** Each try reads the passage again. */
const MAX_COLONS = 8;

/** A section's variables are listed among the hypotheses, but keep their argument scopes as any global name does. */
function isOfSection(name: string, state: State): boolean {
  const named = inSection(state) ? findName(state, name) : undefined;
  const declaration = named?.kind === "constant" && !named.constant.origin ? named.constant.declaration : undefined;
  return declaration?.role === "variable" || declaration?.site.header.word === "Let";
}

function termsOf(
  passage: Passage,
  source: Source,
  state: State,
  listed: ReadonlySet<string> | undefined,
): PrintedTerm[] {
  const read = ({ start, end }: Span, role: Role): PrintedTerm => {
    const text = source.text.slice(start, end).trimStart();
    const names = [...wordsIn(text)].filter((name) => listed?.has(name));
    return readPrinted({ source, offset: end - text.length, text: text.trimEnd() }, state, role, names);
  };
  const { start, end, role } = passage;
  if (role !== "definition") return [read(passage, role)];
  // Both the value and the type may hold colons of their own.
  let depth = 0;
  const colons = tokenize(source.text.slice(start, end), state.grammar).filter(({ kind, text }) => {
    if (kind === "keyword") depth += text.split("(").length - text.split(")").length;
    return depth === 0 && text === ":";
  });
  for (const colon of colons.slice(-MAX_COLONS).reverse()) {
    const halves = [read({ start, end: start + colon.start }, "term"), read({ start: start + colon.end, end }, "type")];
    if (halves.every(({ isWhole }) => isWhole)) return halves;
  }
  return [read(passage, "term")];
}

/** The names that the proof around an offset has introduced, for a text that lists no hypotheses of its own. */
function hypothesesAt(document: Document, offset: number): (name: string) => boolean {
  const index = document.indexAt(offset + 1);
  const sites = Array.from({ length: index }, (_, each) => document.site(each) ?? []).flat();
  return hypothesesBefore(sites, index);
}

/**
 * Reads a term, goals or a message as at an offset of a document. With `within`, only the term at that offset of the
 * text is read.
 */
export function* readText(document: Document, offset: number, source: Source, within?: number): Work<TextTerm[]> {
  const state = document.stateAt(offset);
  const ofProof = hypothesesAt(document, offset);
  const found: TextTerm[] = [];
  let listed: Set<string> | undefined;
  const passages = passagesOf(source.text, (word) => findName(state, word) !== undefined || ofProof(word));
  for (const passage of passages) {
    if (passage.startsContext) listed = new Set();
    const isHypothesis = listed ? (): boolean => false : ofProof;
    const isWanted = within === undefined || (passage.start <= within && within <= passage.end);
    for (const term of isWanted ? termsOf(passage, source, state, listed) : []) {
      found.push({ term, isHypothesis, analysis: analysePrinted(term, isHypothesis) });
      yield;
    }
    for (const name of passage.names ?? []) if (!isOfSection(name, state)) listed?.add(name);
  }
  return found;
}
