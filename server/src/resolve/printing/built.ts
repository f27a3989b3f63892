// The term that Coq builds from a written one, as far as declared types tell: with its coercions, and with what it
// infers for the holes.

import type { Constant } from "../../state/constants";
import type { ScopeClass } from "../../state/effects";
import type { State } from "../../state/state";
import { ArgumentTable } from "../argument-table";
import type { Variable } from "../glob";
import { sameClass } from "../typing/clashes";
import { coerce, coercionsFrom } from "../typing/coercions";
import { signatureOf } from "../typing/signature";
import { unfolded, unify } from "../typing/unify";
import {
  applyValue,
  atom,
  classOf,
  isConstant,
  meta,
  rewrite,
  solved,
  SORT_VALUE,
  UNKNOWN,
  type Typed,
  type Value,
} from "../typing/value";
import {
  applied,
  constantAt,
  findShape,
  HOLE_SHAPE,
  mapShape,
  withOrigins,
  type Shape,
  type ShapeBinder,
  type ShapeOf,
} from "./shape";

interface Built extends Typed {
  readonly shape: Shape;
}

/** Stands for the coerced term while the coercions around it are sought. */
const COERCED: Variable = { name: "_", implicit: "explicit" };

function shapeOfValue(given: Value, coerced: Shape = HOLE_SHAPE): Shape {
  const value = solved(given);
  switch (value.kind) {
    case "applied": {
      const { head } = value;
      const args = value.args.map((arg) => shapeOfValue(arg, coerced));
      if (head === COERCED) return coerced;
      return applied(
        isConstant(head) ? { kind: "constant", constant: head } : { kind: "variable", variable: head },
        args,
      );
    }
    case "forall":
    case "fun":
      return {
        kind: value.kind,
        binder: { variable: value.variable, type: shapeOfValue(value.domain) },
        body: shapeOfValue(value.body),
      };
    case "sort":
      return value.name === undefined ? HOLE_SHAPE : { kind: "sort", name: value.name };
    default:
      return HOLE_SHAPE;
  }
}

function knownClass(type: Value): ScopeClass | undefined {
  const head = classOf(type);
  return head === "unknown" ? undefined : head;
}

class Builder {
  private readonly variables = new Map<Variable, Typed>();
  private readonly holes = new Map<Shape, Value>();

  constructor(private readonly state: State) {}

  /** With each hole that has been solved replaced by its solution. */
  filled(shape: Shape): Shape {
    const value = this.holes.get(shape);
    if (!value) return mapShape(shape, (part) => this.filled(part));
    return withOrigins(shapeOfValue(rewrite(value, { replace: () => undefined, freeze: true })), shape.origins);
  }

  private hole(shape: Shape, type: Value): Built {
    const [own, value] = [{ ...shape }, meta()];
    this.holes.set(own, value);
    return { shape: own, value, type };
  }

  /** Undefined if no known coercions lead there. */
  private coerced(built: Built, target: ScopeClass): Built | undefined {
    const marked = { value: atom(COERCED), type: built.type };
    const { value, type } = coerce(marked, target, this.state);
    if (value === marked.value) return undefined;
    const shape: Shape = { ...shapeOfValue(value, built.shape), coercion: "inserted" };
    return {
      shape,
      type: rewrite(type, { replace: (head) => (head === COERCED ? built.value : undefined) }),
      value: rewrite(value, { replace: (head) => (head === COERCED ? built.value : undefined) }),
    };
  }

  check(shape: Shape, expected: Value): Built {
    const built = this.infer(shape, expected);
    const [given, wanted] = [solved(built.type), solved(expected)];
    const classes = (type: Value): ScopeClass[] => [type, unfolded(type)].flatMap((each) => knownClass(each) ?? []);
    const fits =
      given.kind === "meta" ||
      wanted.kind === "meta" ||
      classOf(given) === undefined ||
      classes(given).some((one) => classes(wanted).some((other) => sameClass(one, other)));
    const coerced = fits
      ? undefined
      : classes(wanted).reduce<Built | undefined>((found, target) => found ?? this.coerced(built, target), undefined);
    unify(expected, (coerced ?? built).type);
    if (fits || coerced) return coerced ?? built;
    const isCoercible =
      given.kind === "unknown" || classes(given).some((each) => coercionsFrom(this.state, each).length > 0);
    return isCoercible ? { ...built, shape: { ...built.shape, coercion: "possible" } } : built;
  }

  private binder(binder: ShapeBinder, expected: Value | undefined): { binder: ShapeBinder; domain: Value } {
    const type = this.check(binder.type, SORT_VALUE);
    if (expected) unify(type.value, expected);
    const value = binder.value && this.check(binder.value, type.value);
    this.variables.set(binder.variable, { value: value?.value ?? atom(binder.variable), type: type.value });
    const pattern = binder.pattern && this.pattern(binder.pattern, type.value);
    return { binder: { ...binder, type: type.shape, value: value?.shape, pattern }, domain: type.value };
  }

  private pattern(pattern: Shape, type: Value): Shape {
    findShape(pattern, (part) => {
      if (part.kind === "variable") this.variables.set(part.variable, { value: atom(part.variable), type: meta() });
      return false;
    });
    return this.check(pattern, type).shape;
  }

  private abstraction(shape: ShapeOf<"forall" | "fun">, expected: Value): Built {
    const { variable } = shape.binder;
    const product = shape.kind === "fun" && !shape.binder.value ? unfolded(expected) : undefined;
    const wanted = product?.kind === "forall" ? product : undefined;
    const { binder, domain } = this.binder(shape.binder, wanted?.domain);
    const result =
      wanted && rewrite(wanted.body, { replace: (head) => (head === wanted.variable ? atom(variable) : undefined) });
    const body = this.check(
      shape.body,
      shape.kind === "forall" ? SORT_VALUE : binder.value ? expected : (result ?? meta()),
    );
    const whole = { ...shape, binder, body: body.shape };
    if (binder.value) return { ...body, shape: whole };
    const value: Value = { kind: shape.kind, variable, domain, body: body.value };
    return {
      shape: whole,
      value,
      type: shape.kind === "forall" ? body.type : { kind: "forall", variable, domain, body: body.type },
    };
  }

  private application(shape: ShapeOf<"application">): Built {
    let built = this.infer(shape.head, meta());
    let origins = shape.origins ?? [];
    const constant = constantAt(shape);
    // Where an argument may be at another position, the type there says nothing of it.
    const isUnsure = !!constant && ArgumentTable.of(constant, this.state).isUnsure(false);
    const bound = new Map<Constant | Variable, Value>();
    const instantiate = (value: Value): Value => rewrite(value, { replace: (head) => bound.get(head) });
    for (const [count, arg] of shape.args.entries()) {
      const type = solved(built.type);
      if (type.kind === "meta")
        type.solution = { kind: "forall", variable: { ...COERCED }, domain: meta(), body: meta() };
      else if (type.kind !== "forall") {
        const prefix = { ...built, type: unfolded(instantiate(type)) };
        const own = origins.filter(({ arity }) => arity <= count);
        const coerced =
          prefix.type.kind === "forall"
            ? undefined
            : this.coerced({ ...prefix, type: instantiate(type), shape: withOrigins(built.shape, own) }, "Funclass");
        if (coerced) origins = origins.filter((each) => !own.includes(each));
        built = coerced ?? prefix;
      }
      const product = solved(built.type);
      const given = this.check(arg, product.kind === "forall" && !isUnsure ? instantiate(product.domain) : UNKNOWN);
      if (product.kind === "forall") bound.set(product.variable, given.value);
      built = {
        shape: applied(built.shape, [given.shape]),
        value: applyValue(built.value, [given.value]),
        type: product.kind === "forall" ? product.body : UNKNOWN,
      };
    }
    return { shape: withOrigins(built.shape, origins), value: built.value, type: instantiate(built.type) };
  }

  private match(shape: ShapeOf<"match">, expected: Value): Built {
    const scrutinees = shape.scrutinees.map((each) => this.infer(each, meta()));
    const branches = shape.branches.map(({ patterns, body }) => ({
      patterns: patterns.map((each, at) => this.pattern(each, scrutinees[at % scrutinees.length]?.type ?? UNKNOWN)),
      body: this.check(body, expected).shape,
    }));
    return {
      shape: { ...shape, scrutinees: scrutinees.map((each) => each.shape), branches },
      value: UNKNOWN,
      type: expected,
    };
  }

  private infer(shape: Shape, expected: Value): Built {
    switch (shape.kind) {
      case "constant":
        return { shape, value: atom(shape.constant), type: signatureOf(shape.constant).type };
      case "variable":
        return { shape, ...(this.variables.get(shape.variable) ?? { value: atom(shape.variable), type: UNKNOWN }) };
      case "application":
        return this.application(shape);
      case "forall":
      case "fun":
        return this.abstraction(shape, expected);
      case "cast": {
        const type = this.check(shape.type, SORT_VALUE);
        const inner = this.check(shape.inner, type.value);
        return { shape: { ...shape, inner: inner.shape, type: type.shape }, value: inner.value, type: type.value };
      }
      case "match":
        return this.match(shape, expected);
      case "literal":
        return { shape, value: UNKNOWN, type: shape.type ? atom(shape.type) : UNKNOWN };
      case "sort":
        return { shape, value: { kind: "sort", name: shape.name }, type: SORT_VALUE };
      case "hole":
        return this.hole(shape, expected);
      // An operand may have any type that fits.
      case "operand":
      case "rest":
        return { shape, value: UNKNOWN, type: meta() };
      default:
        return { shape: mapShape(shape, (part) => this.infer(part, meta()).shape), value: UNKNOWN, type: UNKNOWN };
    }
  }
}

export function builtTerm(written: Shape, state: State, isType = false): Shape {
  const builder = new Builder(state);
  return builder.filled(builder.check(written, isType ? SORT_VALUE : meta()).shape);
}
