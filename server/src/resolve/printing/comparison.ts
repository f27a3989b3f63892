// Compares the bodies of two notations, as Coq does to order its printing rules and to select by a toggle's term.

import type { Constant } from "../../state/constants";
import { cached } from "../../state/lazy";
import type { Variable } from "../glob";
import { isHeadOfLiterals, unfoldedLiteral, wholeNumberOf } from "./numerals";
import {
  argumentsOf,
  constantAt,
  headShape,
  HOLE_SHAPE,
  prefixOf,
  subshapes,
  type Shape,
  type ShapeBinder,
} from "./shape";

/** Undefined where the sources do not tell. */
export type Verdict = boolean | undefined;

export function allOf(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

export type SameConstant = (one: Constant, other: Constant) => boolean;

const hasSamePath: SameConstant = (one, other) => one.path === other.path;

/**
 * `equal`: the same body. `finer`: the operands and holes of the second cover the first. `built`: two terms, where a
 * hole is taken to be what the other side has. `kept`: the same, but a hole of the first stands for no more than a hole.
 */
type Relation = "equal" | "finer" | "built" | "kept";

class Comparison {
  /** Some part of the first is more specific. */
  isStrict = false;
  private readonly variables = new Map<Variable, Variable>();
  private readonly operands = new Map<number, number>();
  /** What stood against the `rest` of the iteration that was last compared with a plain term. */
  private tail: Shape | undefined;

  constructor(
    private readonly relation: Relation,
    private readonly isSame = hasSamePath,
  ) {}

  private operand(one: number, other: number): boolean {
    return this.relation === "finer" ? cached(this.operands, one, () => other) === other : one === other;
  }

  private names(one: ShapeBinder, other: ShapeBinder): boolean {
    this.variables.set(one.variable, other.variable);
    const [isAnonymous, isOtherAnonymous] = [one.variable.name === "_", other.variable.name === "_"];
    if (this.relation === "built" || this.relation === "kept") return true;
    if (isAnonymous || isOtherAnonymous) return isAnonymous && (isOtherAnonymous || this.relation === "finer");
    if (one.operand !== undefined && other.operand !== undefined) return this.operand(one.operand, other.operand);
    // Coq compares the names of binders too.
    if (one.operand === other.operand) return one.variable.name === other.variable.name;
    this.isStrict ||= one.operand === undefined;
    return this.relation === "finer";
  }

  /** An iteration against a term that has none: the term may be some steps of it, or it one step of the term. */
  private unrolled(one: Shape, other: Shape): Verdict {
    this.tail = undefined;
    const first =
      one.kind === "iteration"
        ? this.compare(one.step, other)
        : other.kind === "iteration" && this.compare(one, other.step);
    const tail = this.tail as Shape | undefined;
    if (first === false || !tail) return false;
    if (one.kind === "iteration") return allOf([first, this.compare(one.end, tail)]);
    const ended = other.kind === "iteration" && this.compare(tail, other.end);
    return allOf([first, ended === false ? this.compare(tail, other) : ended]);
  }

  private literals(one: Shape, other: Shape): Verdict {
    const [first, second] = [wholeNumberOf(one), wholeNumberOf(other)];
    if (first && second) return first.value === second.value && this.isSame(first.type, second.type);
    if (one.kind === "literal" && other.kind === "literal")
      return (
        one.text === other.text &&
        (one.type && other.type ? this.isSame(one.type, other.type) : one.type === other.type)
      );
    const [literal, term] = one.kind === "literal" ? [one, other] : [other, one];
    const constant = constantAt(term);
    if (literal.kind !== "literal" || !constant) return false;
    const opened = unfoldedLiteral(literal);
    if (opened) return literal === one ? this.compare(opened, other) : this.compare(one, opened);
    return isHeadOfLiterals(constant, literal.meaning) ? undefined : false;
  }

  compare(one: Shape, other: Shape): Verdict {
    if (this.relation === "built" && (one.kind === "hole" || other.kind === "hole")) return true;
    if (this.relation === "kept" && other.kind === "hole") return true;
    if (this.relation === "kept" && one.kind === "unknown" && other.kind === "unknown")
      return one.unbound === other.unbound && this.parts(one, other);
    if (this.relation === "finer") {
      if ((one.kind === "rest") !== (other.kind === "rest")) return !!(this.tail = one.kind === "rest" ? other : one);
      const isOpen = (shape: Shape): boolean => shape.kind === "hole" || shape.kind === "operand";
      if (isOpen(other) && (one.kind !== "operand" || other.kind !== "operand")) {
        this.isStrict ||= !isOpen(one);
        return true;
      }
      if ((one.kind === "iteration") !== (other.kind === "iteration")) return this.unrolled(one, other);
    }
    if (one.kind === "unknown" || other.kind === "unknown")
      return one === other && this.relation === "built" ? true : undefined;
    if (one.kind === "literal" || other.kind === "literal") return this.literals(one, other);
    if (one.kind !== other.kind) return false;
    const hasUnknownHead = [one, other].some((each) => headShape(each).kind === "unknown");
    return hasUnknownHead && this.relation !== "kept" ? undefined : this.parts(one, other);
  }

  private parts(one: Shape, other: Shape): Verdict {
    const [parts, others] = [subshapes(one), subshapes(other)];
    if (parts.length !== others.length || !this.isSameNode(one, other)) return false;
    return allOf(parts.map((part, at) => this.compare(part, others[at] ?? HOLE_SHAPE)));
  }

  private isSameNode(one: Shape, other: Shape): boolean {
    if ("constant" in one && "constant" in other) return this.isSame(one.constant, other.constant);
    if ("binder" in one && "binder" in other) return this.names(one.binder, other.binder);
    if ("step" in one && "step" in other && one.isReversed !== other.isReversed) return false;
    if ("index" in one && "index" in other) return this.operand(one.index, other.index);
    if ("name" in one && "name" in other) return one.name === other.name;
    if (!("variable" in one && "variable" in other)) return true;
    // The variables of a pattern have no binder of their own.
    const bound = this.variables.get(one.variable);
    return bound ? bound === other.variable : one.variable.name === other.variable.name;
  }
}

export function areEqualBodies(one: Shape, other: Shape, isSame?: SameConstant): Verdict {
  return new Comparison("equal", isSame).compare(one, other);
}

/** Whether two terms are the same but for the names that they bind and what Coq infers in them. */
export function areEqualTerms(one: Shape, other: Shape): Verdict {
  return new Comparison("built").compare(one, other);
}

/** A body with as many arguments as another has, or with none if it has fewer. */
function shortened(body: Shape, other: Shape): Shape {
  const { length } = argumentsOf(other.kind === "iteration" ? other.step : other);
  return prefixOf(body, length <= argumentsOf(body).length ? length : 0);
}

/** Whether a toggle's `:= term` selects a body. The term may leave out the last arguments, or all of them. */
export function isCoveredBy(body: Shape, term: Shape): Verdict {
  return new Comparison("finer").compare(shortened(body, term), term);
}

/** Whether a body is more specific than another, so that Coq tries it first although it is older. */
export function isStrictlyFiner(body: Shape, other: Shape): boolean {
  const comparison = new Comparison("finer");
  return comparison.compare(shortened(body, other), other) === true && comparison.isStrict;
}

/** Whether a term is another one, with all that is known in that still known. */
export function keepsAllOf(term: Shape, other: Shape): boolean {
  return new Comparison("kept").compare(term, other) === true;
}
