// Matches a term against the body of a notation, as Coq does when it prints.

import { isClass } from "../../state/classes";
import type { State } from "../../state/state";
import type { Variable } from "../glob";
import { coercedPosition } from "../typing/coercions";
import { areEqualTerms, type Verdict } from "./comparison";
import { hasMapping, unfoldedLiteral } from "./numerals";
import {
  applied,
  argumentsOf,
  constantAt,
  findShape,
  HOLE_SHAPE,
  isBinder,
  mentionsVariable,
  prefixOf,
  subshapes,
  UNKNOWN_SHAPE,
  type OperandElement,
  type Shape,
  type ShapeBinder,
  type ShapeOf,
} from "./shape";

/** What may stand for a variable of a notation: any term, a name, a name or a pattern, a pattern, or binders. */
export type OperandKind = "term" | "name" | "pattern" | "strict pattern" | "binders";

export interface BodyPattern {
  readonly body: Shape;
  readonly kinds: readonly OperandKind[];
}

export interface TermMatch {
  readonly kind: "match";
  /** The elements of each operand. */
  readonly operands: readonly (readonly OperandElement[])[];
  /** What is unknown, if Coq's term may not match after all. */
  readonly doubt: string | undefined;
  /** It matches only if what is unknown happens to be just what the body has. */
  readonly isUnlikely: boolean;
}

/** The first place where a term differs from a body. */
export interface Mismatch {
  readonly kind: "mismatch";
  readonly term: Shape;
  readonly body: Shape;
}

/** What has been found so far. An iteration goes back to an earlier one when a step fails. */
interface Progress extends Pick<TermMatch, "doubt" | "isUnlikely"> {
  readonly operands: ReadonlyMap<number, readonly OperandElement[]>;
  /** The term's variable for each one that the body binds itself. */
  readonly variables: ReadonlyMap<Variable, Variable>;
  /** What the `rest` of the current step stands for. */
  readonly rest?: Shape | undefined;
}

const INFERRED = "what Coq infers for an implicit argument or a type";
const COERCION = "whether Coq inserts a coercion in this term";

function isName(term: Shape): boolean {
  return term.kind === "variable" || (term.kind === "constant" && term.constant.declaration.role === "variable");
}

/** Whether a `match` is an `if`, which Coq prints as it is written. */
export function isConditional({ branches }: ShapeOf<"match">): boolean {
  return branches.length === 2 && branches.every(({ patterns }) => patterns.length === 0);
}

/** Whether Coq prints `_` for a binder. Undefined if its variable may occur in what Coq infers. */
export function isUnused({ kind, binder, body }: ShapeOf<"forall" | "fun">): Verdict {
  if (binder.pattern || mentionsVariable(body, binder.variable)) return false;
  const isInferred = (part: Shape): boolean => part.kind === "hole" || part.kind === "unknown";
  const type = constantAt(binder.type);
  // An instance is found without being named.
  const mayBeFound =
    binder.variable.name !== "_" || (kind === "fun" && !!type && isClass(type, type.declaration.site.after));
  return !mayBeFound || !findShape(body, isInferred) || undefined;
}

class Matcher {
  progress: Progress = { operands: new Map(), variables: new Map(), doubt: undefined, isUnlikely: false };
  mismatch: Mismatch | undefined;

  constructor(
    private readonly kinds: readonly OperandKind[],
    private readonly state: State,
  ) {}

  private doubting(doubt: string, isUnlikely: boolean): true {
    const { progress } = this;
    if (!progress.isUnlikely && (isUnlikely || !progress.doubt)) this.progress = { ...progress, doubt, isUnlikely };
    return true;
  }

  private setOperand(index: number, elements: readonly OperandElement[] | undefined): true {
    const operands = new Map(this.progress.operands);
    if (elements) operands.set(index, elements);
    else operands.delete(index);
    this.progress = { ...this.progress, operands };
    return true;
  }

  private setVariable(own: Variable, given: Variable): true {
    this.progress = { ...this.progress, variables: new Map(this.progress.variables).set(own, given) };
    return true;
  }

  /** `isInner`: it is not the whole term or the head of one, so that it may be η-expanded. */
  match(term: Shape, body: Shape, isInner: boolean): boolean {
    const matches = this.throughCoercion(term, body, isInner);
    if (!matches) this.mismatch ??= { kind: "mismatch", term, body };
    return matches;
  }

  private throughCoercion(term: Shape, body: Shape, isInner: boolean): boolean {
    if (body.kind === "hole") return true;
    if (body.kind === "operand") return this.operand(term, body.index);
    if (body.kind === "rest") return !!(this.progress = { ...this.progress, rest: term });
    if (term.coercion !== "possible" || !isInner) return this.node(term, body, isInner);
    const head = constantAt(body);
    const coerced =
      head && head.path !== constantAt(term)?.path ? argumentsOf(body)[coercedPosition(head, this.state)] : undefined;
    if (coerced) return this.match(term, coerced, true) && this.doubting(COERCION, true);
    return this.node(term, body, true) && this.doubting(COERCION, false);
  }

  private operand(term: Shape, index: number): boolean {
    for (const variable of this.progress.variables.values()) if (mentionsVariable(term, variable)) return false;
    const [known] = this.progress.operands.get(index) ?? [];
    if (known && isBinder(known))
      return (
        !!known.pattern ||
        term.kind === "hole" ||
        (term.kind === "variable" && term.variable.name === known.variable.name)
      );
    if (known && known.kind !== "hole") return this.again(known, term);
    const kind = this.kinds[index];
    if (kind === "name" && !isName(term) && term.kind !== "hole") return false;
    return this.setOperand(index, [term]);
  }

  /** An operand that the body has twice. Under two binders, whose types may differ, Coq may infer something else for each. */
  private again(first: Shape, second: Shape): boolean {
    const verdict = areEqualTerms(first, second);
    const bound = [...this.progress.operands.values()].flat().filter(isBinder);
    const mayDiffer =
      bound.some(({ variable }) => mentionsVariable(first, variable)) &&
      findShape(second, ({ kind }) => kind === "hole");
    return (
      verdict !== false &&
      ((verdict && !mayDiffer) || this.doubting("whether two parts of this term are the same", false))
    );
  }

  private node(term: Shape, body: Shape, isInner: boolean): boolean {
    if (body.kind === "iteration") return this.iteration(term, body);
    if (body.kind === "fun" && term.kind !== "fun" && isInner && this.expandsToFunction(term, body)) return true;
    // Coq keeps `@f`, and the zero of a `mapping`, as an application to no arguments, which no term is.
    if (isInner && body.kind === "constant" && body.explicit) return false;
    if (body.kind === "literal" && body.text === "0" && hasMapping(body.meaning))
      this.doubting("whether Coq finds the zero of a notation's body in a term", true);
    if (term.kind === "hole") return this.doubting(INFERRED, true);
    if (body.kind === "unknown" && body.unbound !== undefined)
      return term.kind === "unknown" && term.unbound === body.unbound;
    if (term.kind === "unknown" || body.kind === "unknown")
      return this.doubting("a part of the term or of a notation's body that is not followed", term !== body);
    if (term.kind === "literal" || body.kind === "literal") return this.literal(term, body);
    if (term.kind === "application" && body.kind === "application") return this.application(term, body);
    if (term.kind !== body.kind) return false;
    if ("binder" in term && "binder" in body) return this.abstraction(term, body, isInner);
    if (term.kind === "match" && body.kind === "match") return this.cases(term, body);
    if ("constant" in term && "constant" in body) return term.constant.path === body.constant.path;
    if ("variable" in term && "variable" in body)
      return (this.progress.variables.get(body.variable) ?? body.variable) === term.variable;
    if ("name" in term && "name" in body) return term.name === body.name;
    const parts = subshapes(body);
    return subshapes(term).every((part, at) => this.match(part, parts[at] ?? HOLE_SHAPE, true));
  }

  private literal(term: Shape, body: Shape): boolean {
    const opened = term.kind === "literal" && body.kind !== "literal" ? unfoldedLiteral(term) : undefined;
    if (opened) return this.node(opened, body, false);
    return areEqualTerms(term, body) ?? this.doubting("which term a literal stands for", true);
  }

  /** The last arguments go together, and the head of the shorter side takes the others. */
  private application(term: ShapeOf<"application">, body: ShapeOf<"application">): boolean {
    const count = Math.min(term.args.length, body.args.length);
    const [head, own] = [prefixOf(term, term.args.length - count), prefixOf(body, body.args.length - count)];
    const mayExpand = head.kind !== "variable" && own.kind !== "operand";
    const parts = body.args.slice(-count);
    const matchesArgument = (arg: Shape, part: Shape): boolean =>
      !mayExpand && part.kind === "fun" && arg.kind !== "fun" ? false : this.match(arg, part, true);
    return (
      this.match(head, own, false) &&
      term.args.slice(-count).every((arg, at) => matchesArgument(arg, parts[at] ?? HOLE_SHAPE))
    );
  }

  private bind(given: ShapeBinder, own: ShapeBinder): boolean {
    if (own.operand === undefined)
      return !!given.pattern === !!own.pattern && this.setVariable(own.variable, given.variable);
    if (this.kinds[own.operand] === (given.pattern ? "name" : "strict pattern")) return false;
    const [known] = this.progress.operands.get(own.operand) ?? [];
    if (known && !isBinder(known) && !isName(known) && known.kind !== "hole") return false;
    return (!!known && isBinder(known)) || this.setOperand(own.operand, [given]);
  }

  private abstraction(term: ShapeOf<"forall" | "fun">, body: ShapeOf<"forall" | "fun">, isInner: boolean): boolean {
    const [given, own] = [term.binder, body.binder];
    if (!!given.value !== !!own.value) return false;
    const wantsUnused = own.variable.name === "_" && !own.pattern;
    // Coq leaves a product whose variable is not used to the arrow.
    const wantsUsed =
      term.kind === "forall" && !isInner && own.operand !== undefined && this.kinds[own.operand] === "binders";
    if (wantsUnused || wantsUsed) {
      const unused = isUnused(term);
      if (unused === wantsUsed) return false;
      if (unused === undefined) this.doubting(`whether ${given.variable.name} occurs in what Coq infers`, wantsUnused);
    }
    return (
      this.match(given.type, own.type, true) &&
      (!given.value || !own.value || this.match(given.value, own.value, true)) &&
      this.bind(given, own) &&
      (!given.pattern || !own.pattern || this.pattern(given.pattern, own.pattern)) &&
      this.match(term.body, body.body, true)
    );
  }

  /** Coq prints `ex P` as `exists y, P y`. */
  private expandsToFunction(term: Shape, { binder, body }: ShapeOf<"forall" | "fun">): boolean {
    if (binder.variable.name === "_" || binder.value || !["hole", "operand"].includes(binder.type.kind)) return false;
    const before = this.progress;
    const variable = { ...binder.variable };
    const inner = applied({ ...term, coercion: undefined }, [{ kind: "variable", variable }]);
    if (
      this.match(HOLE_SHAPE, binder.type, true) &&
      this.bind({ variable, type: HOLE_SHAPE }, binder) &&
      this.match(inner, body, true)
    )
      return true;
    this.progress = before;
    return false;
  }

  private pattern(given: Shape, own: Shape): boolean {
    if (own.kind === "variable")
      return given.kind === "hole" || (given.kind === "variable" && this.setVariable(own.variable, given.variable));
    if (given.kind !== "application" || own.kind !== "application") return this.match(given, own, false);
    const parts = subshapes(own);
    return (
      parts.length === subshapes(given).length &&
      subshapes(given).every((part, at) => this.pattern(part, parts[at] ?? HOLE_SHAPE))
    );
  }

  /** Coq compiles a `match`, and may print its branches otherwise than they are written. */
  private cases(term: ShapeOf<"match">, body: ShapeOf<"match">): boolean {
    const doubt = "how Coq compiles a match";
    const before = this.progress;
    const areAlike =
      subshapes(term).length === subshapes(body).length &&
      term.scrutinees.every((each, at) => this.match(each, body.scrutinees[at] ?? UNKNOWN_SHAPE, true)) &&
      term.branches.every(({ patterns, body: result }, at) => {
        const own = body.branches[at];
        return (
          own?.patterns.length === patterns.length &&
          patterns.every((each, index) => this.pattern(each, own.patterns[index] ?? HOLE_SHAPE)) &&
          this.match(result, own.body, true)
        );
      });
    if (isConditional(term) && isConditional(body)) return areAlike;
    if (areAlike) return this.doubting(doubt, false);
    this.progress = before;
    return !isConditional(term) && !isConditional(body) && this.doubting(doubt, true);
  }

  private iteration(term: Shape, { index, step, end, isReversed }: ShapeOf<"iteration">): boolean {
    const outer = this.progress;
    const elements: OperandElement[] = [];
    let rest = term;
    for (;;) {
      const before = this.progress;
      this.setOperand(index, undefined);
      const next = this.match(rest, step, isReversed && elements.length > 0) ? this.progress.rest : undefined;
      const [element] = this.progress.operands.get(index) ?? [];
      if (!next || !element || next === rest) {
        // A step that meets something unknown neither matches nor fails.
        if (elements.length === 0) return this.progress.isUnlikely && !before.isUnlikely && !this.mismatch;
        [this.progress, this.mismatch] = [before, undefined];
        break;
      }
      elements.push(element);
      rest = next;
    }
    const known = outer.operands.get(index);
    if (known && known.length !== elements.length) return false;
    this.progress = { ...this.progress, rest: outer.rest };
    return this.setOperand(index, known ?? (isReversed ? elements.reverse() : elements)) && this.match(rest, end, true);
  }
}

export function matchTerm(term: Shape, { body, kinds }: BodyPattern, state: State): TermMatch | Mismatch {
  const matcher = new Matcher(kinds, state);
  if (!matcher.match(term, body, false)) return matcher.mismatch ?? { kind: "mismatch", term, body };
  const { operands, doubt, isUnlikely } = matcher.progress;
  return { kind: "match", operands: kinds.map((_, index) => operands.get(index) ?? [HOLE_SHAPE]), doubt, isUnlikely };
}
