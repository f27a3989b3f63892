import { missingDoubt, type Analysis } from "../resolve/analysis";
import { tokensOf, type Site } from "../state/site";
import { tokenize } from "../syntax/lexer";
import { subjectOf } from "../syntax/outline";
import type { Span } from "../syntax/source";
import type { Name } from "../syntax/terms/term";

/** A tactic or a minor command: any sentence that the vernacular grammar does not cover. */
export function isScript({ command, header }: Site): boolean {
  return command.kind === "script" && (header.word === "Declare" || header.kind === "script");
}

/** The names in a sentence that Coq certainly does not find. A tactic may take a name that is no term. */
export function unknownNames({ site, state, unbound }: Analysis): readonly Name[] {
  if (unbound.length === 0 || isScript(site)) return [];
  if (tokensOf(site).some(({ text }) => state.grammar.tactics.isQuotation(text))) return [];
  return site.command.kind === "toggle" || missingDoubt(state) ? [] : [...new Set(unbound)];
}

const BEFORE_TACTIC = new Set("; | || => by then else try repeat now".split(" "));
const TAKES_TERMS = new Set([
  ..."exact apply exists assert pose set rewrite destruct induction case elim remember enough"
    .split(" ")
    .flatMap((word) => [word, `e${word}`]),
  ..."refine specialize generalize change replace cut have suff transitivity rw".split(" "),
]);

/** Whether a place is among the arguments of one of Coq's own tactics, which are terms whatever plugin is loaded. */
export function isInOwnTactic({ sentence, state }: Site, { start }: Span): boolean {
  const words = tokenize(sentence.text.slice(0, start), state.grammar).map(({ text }) => text);
  const before = words.findLastIndex((word) => BEFORE_TACTIC.has(word) || state.grammar.tactics.isQuotation(word));
  return TAKES_TERMS.has(words[before + 1] ?? "");
}

/** `Proof term.`, which Coq takes only right after its statement. */
export function isProofTerm({ header, sentence: { text } }: Site): boolean {
  return header.word === "Proof" && ![".", "using", "with", "Mode"].includes(subjectOf(text, header).text);
}
