// Which parentheses a term may gain or lose. `regroup.ts` tries them.
import { notationTemplate } from "../../resolve/intern/template";
import { meaningsOf } from "../../resolve/meanings";
import type { State } from "../../state/state";
import { flatPartsOf, levelOf, subtermsOf, termsWithin } from "../../syntax/terms/parts";
import { CONSTR, TOP_LEVEL } from "../../syntax/terms/rule";
import type { Term } from "../../syntax/terms/term";
import { APPLICATION_LEVEL } from "../../syntax/terms/term-parser";

const PARENTHESES = "( _ )";

/** A custom entry has parentheses only if it declares them, as a notation that stands for its operand. */
function hasParentheses(state: State, entry: string): boolean {
  if (entry === CONSTR) return true;
  const meanings = meaningsOf(state, PARENTHESES).filter(({ command }) => command.syntax.entry === entry);
  return (
    meanings.length > 0 && meanings.every(({ declaration }) => notationTemplate(declaration).body.kind === "variable")
  );
}

/** What stands in a pair of parentheses; undefined for any other term. */
export function enclosed(term: Term, state: State): Term | undefined {
  if (term.kind === "parenthesized") return term.inner;
  if (term.kind !== "notation" || term.rule.key !== PARENTHESES || term.rule.entry === CONSTR) return undefined;
  return hasParentheses(state, term.rule.entry) ? subtermsOf(term)[0] : undefined;
}

/** Whether a term begins or ends with another, so that the text does not show how far it reaches. */
function isOpen(term: Term): boolean {
  if (term.kind === "delimited" || term.kind === "projection") return false;
  if (term.kind === "application" || term.kind === "alias") return true;
  const inner = subtermsOf(term);
  const [first, last] = [inner[0], inner.at(-1)];
  if (!first || !last) return false;
  // A custom entry may take a term or a name as it is.
  if (first.start === term.start && first.end === term.end) return false;
  // `-1` is one numeral.
  if (term.kind === "notation" && term.rule.key === "- _" && first.kind === "number") return false;
  return first.start === term.start || last.end === term.end;
}

/** The operands of a term that only levels delimit. */
function looseOperands(term: Term): Term[] {
  if (term.kind === "application") return [term.head, ...term.args.flatMap(({ name, value }) => (name ? [] : [value]))];
  if (term.kind !== "notation")
    return subtermsOf(term).filter(({ start, end }) => start === term.start || end === term.end);
  if (!isOpen(term)) return [];
  return term.operands.flatMap((operand, at) => {
    const syntax = term.rule.operands[at];
    return operand.kind === "terms" && syntax?.kind === "term" && !syntax.asBinder ? operand.terms : [];
  });
}

/** The terms whose parentheses would show how a term is grouped. */
export function ungrouped(root: Term, state: State): Term[] {
  return termsWithin(root)
    .flatMap(looseOperands)
    .filter((term) => isOpen(term) && hasParentheses(state, term.kind === "notation" ? term.rule.entry : CONSTR));
}

/** A term less all the parentheses around it. */
export function bare(term: Term, state: State): Term {
  let inner = term;
  for (let next = enclosed(inner, state); next; next = enclosed(inner, state)) inner = next;
  return inner;
}

/**
 * The parenthesized terms whose level fits their place without. The parser here takes more than Coq's does, so reading
 * the text again is not enough. A cast keeps its parentheses, without which it may be taken for a binder.
 */
export function overgrouped(root: Term, state: State): Term[] {
  return termsWithin(root).flatMap((outer) =>
    flatPartsOf(outer).flatMap((part) => {
      if (part.kind !== "term" || !enclosed(part.term, state)) return [];
      if (enclosed(outer, state)) return [part.term];
      const inner = bare(part.term, state);
      if (inner.kind === "cast" || inner.kind === "alias" || outer.kind === "ellipsis") return [];
      // Coq lets a binder end any operand that could be an application: `A /\ exists x, B`.
      const isBinder = levelOf(inner) === TOP_LEVEL && (inner.kind !== "notation" || !inner.rule.leftRecursive);
      const level = isBinder && part.term.end === outer.end ? APPLICATION_LEVEL : levelOf(inner);
      return level <= part.level ? [part.term] : [];
    }),
  );
}
