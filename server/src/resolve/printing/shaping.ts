// From resolved terms to shapes: notations are unfolded, and implicit arguments get their places.

import { cached } from "../../state/lazy";
import type { State } from "../../state/state";
import { Substitution } from "../../state/substitution";
import type { Term } from "../../syntax/terms/term";
import { recordPosition } from "../argument-scopes";
import { ArgumentTable } from "../argument-table";
import { derived } from "../derived";
import { operandIndex, type Binding, type Glob, type GlobArgument, type Template, type Variable } from "../glob";
import { withIterations } from "./iterations";
import {
  applied,
  argumentsOf,
  headShape,
  HOLE_SHAPE,
  isBinder,
  mapBinder,
  mapShape,
  sizeOf,
  UNKNOWN_SHAPE,
  withOrigins,
  type OperandElement,
  type Shape,
  type ShapeBinder,
} from "./shape";

// Notations that use an operand twice unfold exponentially.
const MAX_SIZE = 20_000;

/** Whether two binders in a row are the `x .. y` of a recursive pattern. */
function isRange(previous: OperandElement | undefined, next: OperandElement): boolean {
  if (!previous || !isBinder(previous) || !isBinder(next)) return false;
  return !!next.isLast && previous.operand === next.operand;
}

/** An operand as a term: a bound name stands for its variable. */
export function termOfElement(element: OperandElement | undefined): Shape {
  if (!element || !isBinder(element)) return element ?? UNKNOWN_SHAPE;
  const { pattern, operand, isLast, variable } = element;
  return (
    pattern ?? (operand === undefined ? { kind: "variable", variable } : { kind: "operand", index: operand, isLast })
  );
}

/** A body with its operands filled in, and new variables for those that it binds itself. */
export function instanceOf(body: Shape, operands: readonly (readonly OperandElement[])[]): Shape {
  const renamed = new Map<Variable, Variable>();
  const fill = (shape: Shape, current: readonly (OperandElement | undefined)[], rest: Shape): Shape => {
    const inner = (part: Shape): Shape => fill(part, current, rest);
    switch (shape.kind) {
      case "operand":
        return termOfElement(current[shape.index]);
      case "variable":
        return { kind: "variable", variable: renamed.get(shape.variable) ?? shape.variable };
      case "rest":
        return rest;
      case "iteration": {
        const elements = operands[shape.index] ?? [];
        const inward = shape.isReversed ? elements.toReversed() : elements;
        return inward.reduceRight((next: Shape, element, at): Shape => {
          // Coq makes a `let` of a local definition, and no step of the notation.
          if (isBinder(element) && element.value) return { kind: "fun", binder: element, body: next };
          const step = fill(shape.step, current.with(shape.index, element), next);
          return isRange(inward[at - 1], element) ? { kind: "dots", inner: step } : step;
        }, inner(shape.end));
      }
      case "forall":
      case "fun": {
        const own = mapBinder(shape.binder, inner);
        const given = own.operand === undefined ? undefined : current[own.operand];
        const binder =
          given && isBinder(given)
            ? { ...given, type: given.type.kind === "hole" ? own.type : given.type, value: own.value }
            : { ...own, operand: undefined, variable: { ...own.variable } };
        renamed.set(own.variable, binder.variable);
        return { kind: shape.kind, binder, body: inner(shape.body) };
      }
      default:
        return mapShape(shape, inner);
    }
  };
  const shape = fill(
    body,
    operands.map(([first]) => first),
    UNKNOWN_SHAPE,
  );
  return sizeOf(shape) > MAX_SIZE ? UNKNOWN_SHAPE : shape;
}

/** Where a constant's written arguments go, after those that it has. Its maximal implicit ones follow by themselves. */
function withArguments(head: Shape, args: readonly GlobArgument[], values: readonly Shape[], state: State): Shape {
  const named = headShape(head);
  if (named.kind !== "constant") return applied(head, values);
  const table = ArgumentTable.of(named.constant, state);
  const first = argumentsOf(head).length;
  const explicit = first === 0 && !!named.explicit;
  const positions = table.positions(args, first, explicit);
  const implicits = explicit ? [] : table.implicitsFor(args.length);
  let length = Math.max(first - 1, ...positions) + 1;
  for (let at = length; (implicits[at] ?? "explicit") !== "explicit"; at++)
    if (implicits[at] === "maximal") length = at + 1;
  return applied(
    head,
    Array.from({ length: length - first }, (_, at) => values[positions.indexOf(first + at)] ?? HOLE_SHAPE),
  );
}

/** What a `Shaper` reads. */
interface Text {
  /** Where it is written, which decides the implicit arguments. */
  readonly state: State;
  /** Set for the body of a notation. */
  readonly template?: Pick<Template, "variables" | "lastOf" | "ellipses">;
  /** Set for a sentence. */
  readonly sources?: ReadonlyMap<Glob, Term>;
}

class Shaper {
  constructor(private readonly text: Text) {}

  shape(glob: Glob): Shape {
    const { template, sources } = this.text;
    const isNamed =
      glob.kind === "constant" || glob.kind === "variable" || (glob.kind === "expansion" && isAlias(glob.template));
    const shape = isNamed ? this.application(glob, []) : this.bare(glob);
    if (template?.ellipses?.has(glob)) return { kind: "dots", inner: shape };
    const term = sources?.get(glob);
    return term ? withOrigins(shape, [{ term, arity: argumentsOf(shape).length }]) : shape;
  }

  private operand(variable: Variable): { index: number; isLast: boolean } | undefined {
    const { template } = this.text;
    const index = template ? operandIndex(template, variable) : -1;
    return index < 0 ? undefined : { index, isLast: !!template?.lastOf.has(variable) };
  }

  private binder({ variable, type, value, pattern }: Binding): ShapeBinder {
    const { index, isLast } = this.operand(variable) ?? {};
    return {
      variable,
      operand: index,
      isLast,
      type: type ? this.shape(type) : HOLE_SHAPE,
      value: value && this.shape(value),
      pattern: pattern && this.shape(pattern),
    };
  }

  private variable({ variable, explicit }: Glob & { kind: "variable" }): Shape {
    const operand = this.operand(variable);
    if (operand) return { kind: "operand", ...operand };
    if (!variable.member) return { kind: "variable", variable };
    const { constant, isField, uniform = 0 } = variable.member;
    const unwritten = isField ? recordPosition(constant, this.text.state) + 1 : uniform;
    return applied({ kind: "constant", constant, explicit }, Array<Shape>(unwritten).fill(HOLE_SHAPE));
  }

  private application(head: Glob, args: readonly GlobArgument[]): Shape {
    const isMarked =
      args.length > 0 && head.kind !== "constant" && (this.text.sources ?? this.text.template?.ellipses)?.has(head);
    const values = args.map(({ value }) => this.shape(value));
    return withArguments(
      isMarked ? this.shape(head) : this.bare(head),
      args,
      values,
      head.kind === "constant" ? head.state : this.text.state,
    );
  }

  /** Without the implicit arguments that follow a name. */
  private bare(glob: Glob): Shape {
    const all = (parts: readonly Glob[]): Shape[] => parts.map((part) => this.shape(part));
    switch (glob.kind) {
      case "constant":
        return { kind: "constant", constant: glob.constant, explicit: glob.explicit };
      case "variable":
        return this.variable(glob);
      case "application":
        return this.application(glob.head, glob.args);
      case "expansion": {
        const body = shapeOfTemplate(glob.template, glob.substitution);
        if (body.kind === "constant") return glob.explicit ? { ...body, explicit: true } : body;
        const operands = glob.operands.map((operand) =>
          operand.kind === "terms" ? all(operand.terms) : operand.bindings.map((each) => this.binder(each)),
        );
        return instanceOf(body, operands);
      }
      case "forall":
      case "fun": {
        const binders = glob.bindings.map((each) => this.binder(each));
        return binders.reduceRight((body: Shape, binder, at): Shape => {
          const inner: Shape = { kind: binder.value ? "fun" : glob.kind, binder, body };
          return isRange(binders[at - 1], binder) ? { kind: "dots", inner } : inner;
        }, this.shape(glob.body));
      }
      case "cast":
        if (glob.isFix) return { kind: "unknown", parts: all([glob.type, glob.inner]) };
        return { kind: "cast", inner: this.shape(glob.inner), type: this.shape(glob.type) };
      case "match": {
        const branches = glob.branches.map(({ patterns, body }) => ({
          patterns: all(patterns),
          body: this.shape(body),
        }));
        return { kind: "match", scrutinees: all(glob.scrutinees), branches };
      }
      case "literal":
        return { kind: "literal", text: glob.text, type: glob.type(), meaning: glob.meaning };
      case "sort":
        return { kind: "sort", name: glob.name };
      case "hole":
        return HOLE_SHAPE;
      case "opaque":
        return { kind: "unknown", parts: all(glob.parts) };
      case "unbound":
        return { kind: "unknown", parts: [], unbound: glob.name };
    }
  }
}

/** `Notation a := b` is another name, whose implicit arguments come where it is used. */
const isAlias: (template: Template) => boolean = derived(({ isAbbreviation, variables, body }: Template): boolean => {
  return (
    !!isAbbreviation &&
    variables.length === 0 &&
    (body.kind === "constant" || (body.kind === "expansion" && isAlias(body.template)))
  );
}, false);

export function substitutedShape(shape: Shape, substitution: Substitution): Shape {
  if (shape.kind === "constant") return { ...shape, constant: substitution.inlined(shape.constant) };
  if (shape.kind === "literal") return { ...shape, type: shape.type && substitution.inlined(shape.type) };
  return mapShape(shape, (part) => substitutedShape(part, substitution));
}

/** `sources` has the text that each part of the body was resolved from. */
export function shapeOfBody(
  template: Pick<Template, "variables" | "lastOf" | "ellipses" | "body" | "state">,
  sources?: ReadonlyMap<Glob, Term>,
): Shape {
  const { body, state } = template;
  return state ? withIterations(new Shaper({ state, template, sources }).shape(body)) : UNKNOWN_SHAPE;
}

const bodies = derived((template: Template): Shape => {
  const { body } = template;
  if (isAlias(template) && body.kind === "constant")
    return { kind: "constant", constant: body.constant, explicit: body.explicit };
  if (isAlias(template) && body.kind === "expansion") return shapeOfTemplate(body.template, body.substitution);
  return shapeOfBody(template);
}, UNKNOWN_SHAPE);

const substitutedBodies = new WeakMap<Template, WeakMap<Substitution, Shape>>();

/** The body of a notation or an abbreviation, as some functor applications have left it. */
export function shapeOfTemplate(template: Template, substitution: Substitution): Shape {
  const body = bodies(template);
  if (substitution === Substitution.NONE) return body;
  const known = cached(substitutedBodies, template, () => new WeakMap<Substitution, Shape>());
  return cached(known, substitution, () => substitutedShape(body, substitution));
}

/** A term of a sentence. `sources` has the text that each of its parts was resolved from. */
export function shapeOfTerm(glob: Glob, state: State, sources?: ReadonlyMap<Glob, Term>): Shape {
  return new Shaper({ state, sources }).shape(glob);
}
