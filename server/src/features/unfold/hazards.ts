import { ArgumentTable } from "../../resolve/argument-table";
import type { Constant } from "../../state/constants";
import { findConstant } from "../../state/names";
import { optionValue, type State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import { withoutParentheses, type Reference, type Term } from "../../syntax/terms/term";
import type { Body } from "./body";
import type { Reading } from "./reading";
import { termsWithin } from "./term-parts";

// Reading a rewritten sentence again shows its shape, names and scopes. These are the differences that it cannot show.

/** The positions of a constant's implicit arguments, with how each is inserted. */
function implicitsOf(constant: Constant, state: State, given: number): [number, string][] {
  const statuses = ArgumentTable.of(constant, state).implicitsFor(given);
  return [...statuses.entries()].filter(([, status]) => status !== "explicit");
}

/** Coq fills in the implicit arguments of a body where it is declared, and those after `@f a` where it is used. */
function changesImplicits(body: Body, reference: Reference, given: number, isOutermost: boolean, here: State): boolean {
  const resolved = body.reading.resolve(reference);
  if (resolved === "local") return false;
  if (!resolved) return true;
  const constant = findConstant(body.state, reference.name);
  if (!constant) return false;
  const now = implicitsOf(body.reading.substitution.inlined(constant), here, given);
  if (reference.explicit) return isOutermost && given > 0 && now.some(([position]) => position >= given);
  return !(isOutermost && given === 0) && implicitsOf(constant, body.state, given).join() !== now.join();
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

/** Whether Coq may read the text of a body otherwise here than it reads the notation. */
export function isHazardousBody(body: Body, inPattern: boolean, here: State): boolean {
  const terms = termsWithin(body.term);
  if (terms.some((term) => cannotBeCopied(term, inPattern))) return true;
  const hasPatterns = inPattern || terms.some((term) => term.kind === "match" && term.style === "match");
  if (hasPatterns && [here, body.state].some((state) => optionValue(state, "Asymmetric Patterns") === true))
    return true;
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
  return resolved?.kind !== "constant" || implicitsOf(resolved.constant, here, 0).length > 0;
}
