import { ArgumentTable } from "../../resolve/argument-table";
import { reservedType } from "../../resolve/intern/binders";
import { Interner } from "../../resolve/intern/interner";
import { partsOf, termsWithin } from "../../syntax/terms/parts";
import type { Constant } from "../../state/constants";
import { findConstant } from "../../state/names";
import { optionValue, type State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import { withoutParentheses, type Implicitness, type Reference, type Term } from "../../syntax/terms/term";
import type { Body } from "../printing/body";
import type { Reading } from "../reading";

// Reading a rewritten sentence again shows its shape, names and scopes. These are the differences that it cannot show.

function statusesOf(constant: Constant, state: State, given: number): readonly Implicitness[] {
  return ArgumentTable.of(constant, state).implicitsFor(given);
}

/** The positions at which Coq puts a hole when a constant is written with some arguments. */
function insertedAt(statuses: readonly Implicitness[], given: number): number[] {
  const positions: number[] = [];
  let left = given;
  for (const [position, status] of statuses.entries()) {
    if (left === 0 && status !== "maximal") break;
    if (status === "explicit") left--;
    else positions.push(position);
  }
  return positions;
}

function isImplicit(status: Implicitness): boolean {
  return status !== "explicit";
}

/** Coq fills in the implicit arguments of a body where it is declared, and those after `@f a` where it is used. */
function changesImplicits(body: Body, reference: Reference, given: number, isOutermost: boolean, here: State): boolean {
  const resolved = body.reading.resolve(reference);
  if (resolved === "local") return false;
  if (!resolved) return true;
  const constant = findConstant(body.state, reference.name);
  if (!constant) return false;
  const then = statusesOf(constant, body.state, given);
  const now = statusesOf(body.reading.substitution.inlined(constant), here, given);
  if (reference.explicit) return isOutermost && given > 0 && now.slice(given).some(isImplicit);
  return !(isOutermost && given === 0) && insertedAt(then, given).join() !== insertedAt(now, given).join();
}

/** Under `Asymmetric Patterns`, a pattern leaves out the parameters that a term has. */
function mayHaveParameters(term: Term, state: State): boolean {
  const constant = term.kind === "reference" ? findConstant(state, term.name) : undefined;
  if (constant?.declaration.role !== "constructor") return false;
  const { command } = constant.declaration.site;
  return !!constant.origin || command.kind !== "inductive" || command.types.some(({ binders }) => binders.length > 0);
}

const PATTERN_FORMS: readonly Term["kind"][] = [
  ...(["reference", "application", "notation", "number", "string"] as const),
  ...(["parenthesized", "ellipsis", "delimited", "hole"] as const),
];

function cannotBeCopied(term: Term, inPattern: boolean): boolean {
  if (term.kind === "notation" && term.rule.entry !== CONSTR) return true;
  if (inPattern) return !PATTERN_FORMS.includes(term.kind);
  return term.kind === "record" || term.kind === "generalized";
}

/** `Implicit Types` reaches the name of a binder that is written out, and not one that a notation takes as a name. */
function gainsImplicitType(term: Term, { parameters }: Body, here: State): boolean {
  const untyped = partsOf(term).flatMap((part) =>
    part.kind === "binder" && (part.binder.type?.kind ?? "hole") === "hole" ? part.binder.names : [],
  );
  return untyped.some(({ name }) => {
    const operand = parameters.get(name)?.operand;
    const given = operand?.kind === "terms" ? operand.terms.map(withoutParentheses) : [];
    return given.some((each) => each.kind === "reference" && reservedType(new Interner(here), each.name));
  });
}

/** Whether Coq may read the text of a body otherwise here than it reads the notation. */
export function isHazardousBody(body: Body, inPattern: boolean, here: State): boolean {
  const terms = termsWithin(body.term);
  if (terms.some((term) => cannotBeCopied(term, inPattern) || gainsImplicitType(term, body, here))) return true;
  const hasPatterns = inPattern || terms.some((term) => term.kind === "match" && term.style === "match");
  const isAsymmetric = [here, body.state].some((state) => optionValue(state, "Asymmetric Patterns") === true);
  if (hasPatterns && isAsymmetric && terms.some((term) => mayHaveParameters(term, body.state))) return true;
  const argumentCounts = new Map<Term, number>();
  for (const term of terms)
    if (term.kind === "application") argumentCounts.set(withoutParentheses(term.head), term.args.length);
  let outermost = body.term;
  while ("inner" in outermost || outermost.kind === "application")
    outermost = "inner" in outermost ? outermost.inner : outermost.head;
  return terms.some(
    (term) =>
      term.kind === "reference" &&
      changesImplicits(body, term, argumentCounts.get(term) ?? 0, term === outermost, here),
  );
}

/** Written before arguments, an operand would get the implicit ones that it does not get through the notation. */
export function isHazardousHead(operand: Term, sentence: Reading, here: State): boolean {
  const term = withoutParentheses(operand);
  if (term.kind === "application") return isHazardousHead(term.head, sentence, here);
  if (term.kind !== "reference") return term.kind !== "fun";
  const resolved = sentence.resolve(term);
  if (resolved === "local") return false;
  return resolved?.kind !== "constant" || statusesOf(resolved.constant, here, 0).some(isImplicit);
}
