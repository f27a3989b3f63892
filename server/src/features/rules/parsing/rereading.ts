// Reading a sentence again: to see what the parser did, or to try whether a change would cure it.
import { analyse, type Analysis } from "../../../resolve/analysis";
import { execute } from "../../../state/execute";
import type { Site } from "../../../state/site";
import { tokenize, type Token } from "../../../syntax/lexer";
import type { Span } from "../../../syntax/source";
import type { Probe } from "../../../syntax/terms/grammar";
import type { DeadEnd } from "../../../syntax/terms/rule-matcher";
import type { NotationTerm } from "../../../syntax/terms/term";
import { applyEdits, type Action, type Edit } from "../../../toolkit/action";
import type { Document } from "../../../workspace/document";
import { quickFix } from "../finding";
import { analyseIn } from "../trial";

/** A change within a sentence. */
export type Rewrite = Span & { readonly text: string };

export function insertion(at: number, text: string): Rewrite {
  return { start: at, end: at, text };
}

export function editsOf({ sentence: { offset } }: Site, rewrites: readonly Rewrite[]): Edit[] {
  return rewrites.map(({ start, end, text }) => ({ start: offset + start, end: offset + end, text }));
}

export function tokensOf({ sentence, state }: Site): Token[] {
  return tokenize(sentence.text, state.grammar);
}

export function probed(site: Site, probe: Probe): Analysis {
  return analyseIn({ ...site.state, grammar: site.state.grammar.withProbe(probe) }, site);
}

export function rewritten({ sentence, state }: Site, ...rewrites: Rewrite[]): Analysis {
  return analyse(execute(state, { ...sentence, text: applyEdits(sentence.text, rewrites) }));
}

/** The notations that the parser finished in a sentence, and those that it began and gave up, in that order. */
export function trace(site: Site): { finished: NotationTerm[]; deadEnds: DeadEnd[] } {
  const finished: NotationTerm[] = [];
  const deadEnds: DeadEnd[] = [];
  probed(site, { onNotation: (term) => finished.push(term), onDeadEnd: (deadEnd) => deadEnds.push(deadEnd) });
  return { finished, deadEnds };
}

/** The notations in a sentence that have no meaning. */
export function meaningless({ uses }: Analysis): NotationTerm[] {
  return uses.flatMap((use) => (use.kind === "notation" && !use.choice.meaning ? (termOf(use) ?? []) : []));
}

/** The term of a use, unless it is a reference such as `"+"` in `unfold`. */
export function termOf({ span }: { readonly span: Span }): NotationTerm | undefined {
  return "rule" in span ? (span as NotationTerm) : undefined;
}

/** Whether a sentence parses, with a meaning for each of its notations. */
export function isSound(analysis: Analysis): boolean {
  return !analysis.failure && analysis.refusal === undefined && meaningless(analysis).length === 0;
}

function troubleCount(document: Document, from: number): number {
  const analyses = [...document.allAnalyses(document.indexAt(from))];
  return analyses.filter((each) => !isSound(each) || each.uses.some((use) => termOf(use)?.deadEnd)).length;
}

/** A fix that edits a declaration, if the file then has less trouble from there on. */
export function declarationFix(document: Document, title: string, edits: readonly Edit[]): Action[] {
  const from = edits[0]?.start ?? 0;
  const fixed = document.fork(applyEdits(document.text, edits));
  return troubleCount(fixed, from) < troubleCount(document, from) ? [quickFix(title, ...edits)] : [];
}

/** Coq reports where the parse stops. The cause is marked in its place, if that is on the same line. */
export function marked({ sentence }: Site, cause: Span, failure: Span): Span {
  return sentence.text.slice(cause.start, failure.start).includes("\n") ? failure : cause;
}
