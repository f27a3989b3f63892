// Why a notation or an abbreviation can never be printed, whatever its operands are.

import type { State } from "../../state/state";
import { isLiteralPattern } from "../../syntax/notation-pattern";
import { CONSTR } from "../../syntax/terms/rule";
import type { Term } from "../../syntax/terms/term";
import type { LiteralMeaning } from "../choice";
import type { Glob } from "../glob";
import { Interner } from "../intern/interner";
import { internTemplate } from "../intern/template";
import { coercedPosition } from "../typing/coercions";
import { builtTerm } from "./built";
import { levelOfOperand } from "./entries";
import type { Mismatch } from "./matcher";
import { Chooser, type Obstacle } from "./printing";
import { bodyShape, templateOf, unprintable, type Printer } from "./rules";
import { applied, argumentsOf, constantAt, headShape, mapShape, subshapes, UNKNOWN_SHAPE, type Shape } from "./shape";
import { shapeOfBody } from "./shaping";

/** A body with each iteration as one step of it, which is enough to check its types. */
function unrolled(shape: Shape): Shape {
  if (shape.kind !== "iteration") return mapShape(shape, unrolled);
  const withEnd = (part: Shape): Shape => (part.kind === "rest" ? shape.end : mapShape(part, withEnd));
  return unrolled(withEnd(shape.step));
}

/** The term that some coercions are put around. */
function uncoerced(term: Shape, state: State): Shape {
  const constant = constantAt(term);
  const position = constant && !term.origins ? coercedPosition(constant, state) : -1;
  const [coerced, ...rest] = position < 0 ? [] : argumentsOf(term).slice(position);
  return coerced ? uncoerced(applied(coerced, rest), state) : term;
}

/** The parts of a body around which Coq surely puts a coercion. The `term` of each is that part with the coercion. */
export function missingCoercions(printer: Printer, body = bodyShape(printer)): Mismatch[] {
  const { state } = templateOf(printer);
  if (!state) return [];
  const found: Mismatch[] = [];
  const visit = (term: Shape): void => {
    const inner = term.coercion === "inserted" ? uncoerced({ ...term, origins: undefined }, state) : term;
    // An operand at the head of an application takes the coercion along.
    if (inner !== term && headShape(inner).kind !== "operand") found.push({ kind: "mismatch", term, body: inner });
    subshapes(inner).forEach(visit);
  };
  // At the head of the whole body, Coq leaves the coercion out before it matches.
  const built = builtTerm(unrolled(body), state);
  subshapes(built.coercion === "inserted" ? uncoerced({ ...built, origins: undefined }, state) : built).forEach(visit);
  return found;
}

/** A body in which each part has the text that it comes from. */
export function writtenBody(printer: Printer): Shape {
  const { site } = printer.declaration;
  const command = printer.kind === "notation" ? printer.command : site.command;
  const { state } = templateOf(printer);
  if (!state || (command.kind !== "notation" && command.kind !== "abbreviation")) return UNKNOWN_SHAPE;
  const interner = new Interner(state);
  const sources = (interner.sources = new Map<Glob, Term>());
  return shapeOfBody(internTemplate(interner, site, command).template, sources);
}

/** An operand that would have to be printed below level 0 of a custom entry. */
function operandBelowZero(printer: Printer): Obstacle | undefined {
  const operands = printer.kind === "notation" ? (printer.declaration.rule?.operands ?? []) : [];
  const operand = operands.findIndex(({ kind, entry, level }) => kind === "term" && entry !== CONSTR && level < 0);
  const syntax = operands[operand];
  return syntax && { cause: "entry", place: levelOfOperand(syntax), operand };
}

export type NeverPrinted = Obstacle | { readonly cause: "outranked"; readonly by: LiteralMeaning };

/** What holds wherever it is in force. A scope that is closed may still be opened, so that is for the caller to judge. */
export function neverPrinted(printer: Printer, state: State): NeverPrinted | undefined {
  const flaw = unprintable(printer) ?? operandBelowZero(printer);
  if (flaw) return flaw;
  const [mismatch] = missingCoercions(printer);
  if (mismatch) return { cause: "no-match", mismatch };
  // A custom entry may have no way to a literal.
  if (printer.kind === "notation" && printer.command.syntax.entry !== CONSTR) return undefined;
  const chooser = new Chooser(state);
  const { form } = chooser.printingOf(chooser.spotOf(bodyShape(printer), false), []) ?? {};
  // `Notation "0" := O` prints the same, whichever is tried first.
  const isNumeral = printer.kind === "notation" && isLiteralPattern(printer.command.pattern);
  return form?.kind === "literal" && !isNumeral ? { cause: "outranked", by: form.meaning } : undefined;
}
