import { slotClasses } from "../../resolve/typing/clashes";
import { isScoped } from "../../resolve/uses";
import { findName } from "../../state/names";
import { inSection, type State } from "../../state/state";
import { wordsIn } from "../../syntax/characters";
import { tokenize } from "../../syntax/lexer";
import type { Source, Span } from "../../syntax/source";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import { positionAt } from "../../workspace/positions";
import type { Passage } from "./layout/lines";
import { passagesOf } from "./layout/passages";
import { signOfWrongPlace, type Context, type TermInContext } from "./misplaced";
import { analysePrinted, readPrinted, type PrintedTerm, type Role } from "./printed-term";

/** One term of a text, read as at some place of a document. */
export interface TextTerm extends TermInContext {
  readonly isHypothesis: (name: string) => boolean;
  /** It does not parse, though its place in the text is that of a term. */
  readonly isUnread: boolean;
}

export interface ReadText {
  readonly terms: readonly TextTerm[];
  /** Why the text may not belong where it was read. Each term has this doubt too. */
  readonly doubt: string | undefined;
}

type Analysed = Pick<TextTerm, "term" | "analysis">;

/** Each try reads the passage again. */
const MAX_COLONS = 8;

/** A section's variables are listed among the hypotheses, but keep their argument scopes as any global name does. */
function isOfSection(name: string, state: State): boolean {
  const named = inSection(state) ? findName(state, name) : undefined;
  const declaration = named?.kind === "constant" && !named.constant.origin ? named.constant.declaration : undefined;
  return declaration?.role === "variable" || declaration?.site.header.word === "Let";
}

/** A passage's one term, or else its value and its type. */
function termsOf(passage: Passage, source: Source, state: State, listed: Context | undefined): PrintedTerm[] {
  const read = ({ start, end }: Span, role: Role): PrintedTerm => {
    const text = source.text.slice(start, end).trimStart();
    const names = [...wordsIn(text)].filter((name) => listed?.has(name));
    return readPrinted({ source, offset: end - text.length, text: text.trimEnd() }, state, role, names);
  };
  const { start, end, role } = passage;
  if (role !== "definition") return [read(passage, role === "quotation" ? "term" : role)];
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

/**
 * coq-lsp prints the value of a local definition as a type, so with no `%type`, and coqtop prints it as a term. Where
 * it is a type and the two readings differ, the one as a term is right only if it gives a type too.
 */
function asValueOfSort(asTerm: Analysed, asType: Analysed): Analysed {
  const others = asType.analysis.uses.filter(isScoped);
  const differing = asTerm.analysis.uses
    .filter(isScoped)
    .find(({ choice }, at) => choice.meaning !== others[at]?.choice.meaning)?.choice.meaning;
  const result = differing && slotClasses(asTerm.term.state, differing)("result");
  if (!differing || typeof result === "object") return asType;
  const { term, analysis } = result ? asTerm : asType;
  return { term, analysis: { ...analysis, doubt: analysis.doubt ?? "whether this value was printed as a type" } };
}

/** Reads a term, goals or a message as at an offset of a document. */
export function* readText(document: Document, offset: number, source: Source): Work<ReadText> {
  const state = document.stateAt(offset);
  const ofProof = document.isHypothesisAt(document.indexAt(offset + 1));
  const passages = passagesOf(source.text, {
    isName: (word) => findName(state, word) !== undefined || ofProof(word),
    command: document.site(document.indexAt(offset))?.header.word ?? "",
  });
  const found: TextTerm[] = [];
  let listed: Map<string, TextTerm | undefined> | undefined;
  for (const passage of passages) {
    if (passage.startsContext) listed = new Map();
    const isHypothesis = listed ? (): boolean => false : ofProof;
    const analyse = (term: PrintedTerm): Analysed => ({ term, analysis: analysePrinted(term, isHypothesis) });
    const terms = termsOf(passage, source, state, listed);
    const definesType = terms[1]?.terms[0]?.kind === "sort";
    for (const given of terms) {
      const { term, analysis } =
        definesType && given === terms[0] ? asValueOfSort(analyse(given), analyse(given.asType())) : analyse(given);
      const context = new Map(term.names.map((name) => [name, listed?.get(name)]));
      // A single word in quotes may be a bullet, a brace or a token.
      const isUnread = !term.isWhole && (passage.role !== "quotation" || /\s/.test(term.sentence.text));
      found.push({ term, analysis, context, isHypothesis, isUnread });
      yield;
    }
    const type = definesType || (passage.role === "definition" && !terms[1]) ? undefined : found.at(-1);
    for (const name of passage.names ?? []) if (!isOfSection(name, state)) listed?.set(name, type);
  }
  const sign = signOfWrongPlace(found);
  if (sign === undefined) return { terms: found, doubt: undefined };
  const line = positionAt(document.source, offset).line + 1;
  const doubt = `whether this text belongs at line ${line}, where it was read: ${sign}`;
  return { terms: found.map((each) => ({ ...each, analysis: { ...each.analysis, doubt } })), doubt };
}
