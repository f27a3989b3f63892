// How one term of a sentence will be printed, and why not as it is written.

import type { State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import type { Term } from "../../syntax/terms/term";
import { resolvedTerms, type Analysis } from "../analysis";
import type { LiteralMeaning } from "../choice";
import type { Glob } from "../glob";
import { builtTerm } from "./built";
import { Chooser, type Form, type Obstacle, type Printing, type Spot } from "./printing";
import {
  bodyShape,
  isSamePrinter,
  printingRuleOf,
  rulesFor,
  typicalInstance,
  unimportedRules,
  unprintable,
  type Printer,
  type PrintingRule,
} from "./rules";
import {
  comesFrom,
  constantAt,
  constantOfBody,
  findShape,
  headShape,
  subshapes,
  withOrigins,
  type Shape,
} from "./shape";
import { shapeOfTerm } from "./shaping";

/** The way to a term is sought anew at each step, which is quadratic in a long sentence. */
const MAX_LENGTH = 20_000;

/** The terms of a sentence that Coq checks, with the text that each of their parts comes from if that is wanted. */
export function writtenTerms({ site, state, isHypothesis }: Analysis, hasOrigins = true): Shape[] {
  if (site.sentence.text.length > MAX_LENGTH) return [];
  const sources = new Map<Glob, Term>();
  const { terms } = resolvedTerms(site, isHypothesis, [], sources);
  return terms.map((term) => shapeOfTerm(term, state, hasOrigins ? sources : undefined));
}

/** The terms of a text that a shape is made of, outer ones first. */
export function termsOf(root: Shape): Term[] {
  const terms: Term[] = [];
  findShape(root, ({ origins = [] }) => terms.push(...origins.map(({ term }) => term).reverse()) < 0);
  return terms;
}

function holdsTerm(root: Shape, term: Term): boolean {
  return !!findShape(root, (shape) => comesFrom(shape, term));
}

/** The written term that holds another. A command's binders and its declared type are not parts of one term. */
function writtenAround(chooser: Chooser, shape: Shape, term: Term, isType = false): Spot | undefined {
  if (shape.origins || shape.coercion === "inserted") return chooser.spotOf(shape, isType);
  const part = subshapes(shape).find((each) => holdsTerm(each, term));
  const isPartType =
    "binder" in shape
      ? part === shape.binder.type
      : shape.kind === "cast" && (part === shape.type || shape.type.kind === "sort");
  return part && writtenAround(chooser, part, term, isPartType);
}

/** What prints at a term of the text. */
export interface Located {
  readonly chooser: Chooser;
  /** The whole term that it is in, as Coq builds it. */
  readonly root: Shape;
  readonly printing: Printing;
  /** The printing is that of a term around it, whose notation takes it in. */
  readonly isAbsorbed: boolean;
  /** It is within an implicit argument, which Coq does not show. */
  readonly isHidden: boolean;
  readonly doubt: string | undefined;
}

/** Undefined if the term is not in the shape. */
export function locatePrinting(root: Shape, term: Term, chooser: Chooser): Located | undefined {
  const inside = ({ parts }: Form): Spot | undefined => parts.find(({ shape }) => holdsTerm(shape, term));
  let spot = holdsTerm(root, term) ? writtenAround(chooser, root, term) : undefined;
  let [doubt, isHidden]: [string | undefined, boolean] = [undefined, false];
  while (spot) {
    const printing = chooser.printingOf(spot);
    if (!printing) return undefined;
    const { form, rivals } = printing;
    const isOwn = comesFrom(spot.shape, term);
    // The coercion of a function that is applied takes the place of the application.
    const passesOn = form.kind === "coercion" && spot.shape.coercion === "inserted";
    // So does an abbreviation of a `fun` or a `match` that is applied.
    const isHead =
      form.kind === "plain" &&
      term.kind === "application" &&
      spot.shape.kind === "application" &&
      !headShape(spot.shape).origins &&
      !constantAt(spot.shape);
    const [first] = passesOn || isHead ? form.parts : [];
    const next: Spot | undefined = isOwn
      ? first && { ...first, shape: withOrigins(first.shape, [{ term, arity: Infinity }]) }
      : inside(form);
    if (!next) return { chooser, root, printing, isAbsorbed: !isOwn, isHidden, doubt: printing.doubt ?? doubt };
    doubt ??= printing.literalDoubt ?? rivals.find((rival) => !inside(rival))?.match.doubt;
    if (spot.shape.kind === "match" && spot.shape.branches.some(({ patterns }) => patterns.includes(next.shape)))
      doubt ??= "how Coq compiles a match";
    isHidden ||= !!next.isHidden;
    spot = next;
  }
  return undefined;
}

/** How Coq prints what a notation stands for when its operands are variables, at a place of its own entry. */
export function typicalPrinting(printer: Printer, state: State): Located | undefined {
  const chooser = new Chooser(state);
  const root = builtTerm(typicalInstance(printingRuleOf(printer)), state);
  const entry = printer.kind === "notation" ? printer.command.syntax.entry : CONSTR;
  const printing = chooser.printingOf({ ...chooser.spotOf(root, false), entry });
  return printing && { chooser, root, printing, isAbsorbed: false, isHidden: false, doubt: printing.doubt };
}

export type PrintingReason =
  | Obstacle
  | { readonly cause: "printed" }
  | { readonly cause: "outranked" }
  | { readonly cause: "not-imported"; readonly module: string };

export type PrintingCause = PrintingReason["cause"];

export interface Account extends Located {
  /** What the term is written with or, if that is no notation, what could have printed it. */
  readonly expected: Printer | LiteralMeaning | undefined;
  /** Undefined if no notation has to do with the term. */
  readonly reason: PrintingReason | undefined;
}

/** The notation, abbreviation or literal that a form prints with. */
export function printerOfForm(form: Form): Printer | LiteralMeaning | undefined {
  return form.kind === "rule" ? form.rule.printer : form.kind === "literal" ? form.meaning : undefined;
}

function isPrintedBy(form: Form, expected: Printer | LiteralMeaning): boolean {
  return [printerOfForm(form), ...form.way].some((printer) => {
    if (!printer || printer.kind === "literal" || expected.kind === "literal") return printer?.kind === expected.kind;
    return isSamePrinter(printer, expected);
  });
}

/**
 * Whether a term is printed as it is written, by the rules that may name the head of its notation: no other can outrank
 * it or take it in. That spares reading most of the notations in force.
 */
export function keepsItsNotation(root: Shape, term: Term, written: Printer, state: State): boolean {
  const head = constantOfBody(bodyShape(written));
  const located = head && locatePrinting(root, term, new Chooser(state, false, head));
  return !!located && isPrintedBy(located.printing.form, written);
}

function reasonFor(
  { chooser, printing: { form, spot }, isAbsorbed }: Located,
  expected: Printer | LiteralMeaning,
): PrintingReason {
  if (isPrintedBy(form, expected)) return { cause: "printed" };
  if (expected.kind === "literal") {
    if (chooser.hidesLiterals) return { cause: "flag", flag: chooser.hidesLiterals };
    return isAbsorbed || form.kind === "rule" ? { cause: "outranked" } : { cause: "no-key", rival: undefined };
  }
  if (isAbsorbed) return unprintable(expected) ?? { cause: "outranked" };
  const attempt = chooser.attempt(printingRuleOf(expected), spot);
  const isInForce = (): boolean =>
    [...rulesFor(spot.shape, chooser.state, ({ printer }) => isSamePrinter(printer, expected))].length > 0;
  if (expected.kind === "abbreviation" && !expected.hit && !isInForce() && !("cause" in attempt))
    return { cause: "not-imported", module: expected.substitution.path(expected.declaration.site.state.path) };
  // A notation that only leads into an entry is printed where the term inside needs it.
  if (bodyShape(expected).kind === "operand" && !unprintable(expected) && !chooser.hidesNotations)
    return { cause: "entry", place: spot };
  return "cause" in attempt ? attempt : { cause: "outranked" };
}

/** The rule that came nearest to printing a term that none prints. */
function nearestMiss({ chooser, printing: { spot } }: Located): Pick<Account, "expected" | "reason"> {
  const { state } = chooser;
  const constant = constantAt(spot.shape);
  const rules = constant ? [...rulesFor(spot.shape, state, ({ body }) => !!constantOfBody(body))] : [];
  const fits = (rule: PrintingRule): boolean => {
    const match = chooser.match(rule, spot.shape);
    return match.kind === "match" && !match.isUnlikely;
  };
  const missed = (rule: PrintingRule | undefined): Pick<Account, "expected" | "reason"> | undefined => {
    const attempt = rule && chooser.attempt(rule, spot);
    return attempt && "cause" in attempt ? { expected: rule.printer, reason: attempt } : undefined;
  };
  // Another name for the constant, which is only for parsing, is not what anyone expects to see.
  const wanted = rules.filter(
    ({ printer, body }) => printer.kind === "notation" || body.kind !== "constant" || !unprintable(printer),
  );
  const blocked = missed(wanted.find(fits));
  if (blocked) return blocked;
  const unimported = constant && unimportedRules(constant, state).find(({ rule }) => fits(rule));
  if (unimported)
    return { expected: unimported.rule.printer, reason: { cause: "not-imported", module: unimported.module } };
  const printable = wanted.filter(({ printer }) => !unprintable(printer));
  const lacksCoercion = (rule: PrintingRule): boolean => {
    const match = chooser.match(rule, spot.shape);
    return match.kind === "mismatch" && match.term.coercion === "inserted";
  };
  return missed(printable.find(lacksCoercion) ?? printable[0]) ?? { expected: undefined, reason: undefined };
}

/** `written` is the notation, abbreviation or literal that the term is written with. */
export function accountOf(located: Located, written: Printer | LiteralMeaning | undefined): Account {
  if (written) return { ...located, expected: written, reason: reasonFor(located, written) };
  const printer = printerOfForm(located.printing.form);
  return { ...located, ...(printer ? { expected: printer, reason: { cause: "printed" } } : nearestMiss(located)) };
}
