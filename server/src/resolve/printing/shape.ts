import type { Constant } from "../../state/constants";
import { cached } from "../../state/lazy";
import type { Term } from "../../syntax/terms/term";
import type { LiteralMeaning } from "../choice";
import type { Variable } from "../glob";

/** What a `fun`, a `forall` or a `let` binds. */
export interface ShapeBinder {
  readonly variable: Variable;
  /** In a notation's body: the operand that gives the binder. */
  readonly operand?: number | undefined;
  /** It is the `y` of `x .. y`. */
  readonly isLast?: boolean | undefined;
  readonly type: Shape;
  readonly value?: Shape | undefined;
  readonly pattern?: Shape | undefined;
}

/** A term of the text that a shape comes from. An application may have gained arguments since, past `arity`. */
export interface Origin {
  readonly term: Term;
  readonly arity: number;
}

interface Provenance {
  readonly origins?: readonly Origin[] | undefined;
  /** `inserted`: Coq put in the coercion at its head. `possible`: it may put one around it. */
  readonly coercion?: "inserted" | "possible" | undefined;
}

/** A term as Coq's printer sees it, or a notation's body: with no notations, and a place for each implicit argument. */
export type Shape = Provenance &
  (
    | {
        readonly kind: "constant";
        readonly constant: Constant;
        /** Written with `@`. */
        readonly explicit?: boolean;
      }
    | { readonly kind: "variable"; readonly variable: Variable }
    /** A variable of the notation. Within an iteration over it, one element. */
    | { readonly kind: "operand"; readonly index: number; readonly isLast?: boolean }
    | { readonly kind: "application"; readonly head: Shape; readonly args: readonly Shape[] }
    /** A `let` is a `fun` whose binder has a value. */
    | { readonly kind: "forall" | "fun"; readonly binder: ShapeBinder; readonly body: Shape }
    /** `f x .. (f y end) ..`. In `step`, `rest` is the next step. `isReversed`: the last element is outermost. */
    | {
        readonly kind: "iteration";
        readonly index: number;
        readonly step: Shape;
        readonly end: Shape;
        readonly isReversed: boolean;
      }
    | { readonly kind: "rest" }
    /** What stands between `..` and `..`, until its iteration is found. */
    | { readonly kind: "dots"; readonly inner: Shape }
    | { readonly kind: "cast"; readonly inner: Shape; readonly type: Shape }
    | {
        readonly kind: "match";
        readonly scrutinees: readonly Shape[];
        readonly branches: readonly { readonly patterns: readonly Shape[]; readonly body: Shape }[];
      }
    | {
        readonly kind: "literal";
        readonly text: string;
        readonly type: Constant | undefined;
        readonly meaning: LiteralMeaning;
      }
    | { readonly kind: "sort"; readonly name: string | undefined }
    /** In a body it matches anything. In a term it is what Coq infers. */
    | { readonly kind: "hole" }
    /** `unbound` is set for a name that no source declares, as those that a plugin makes. */
    | { readonly kind: "unknown"; readonly parts: readonly Shape[]; readonly unbound?: string }
  );

export type ShapeOf<Kind extends Shape["kind"]> = Shape & { readonly kind: Kind };

/** What stands for one variable of a notation. A recursive pattern has several elements. */
export type OperandElement = Shape | ShapeBinder;

export const HOLE_SHAPE: Shape = { kind: "hole" };
export const UNKNOWN_SHAPE: Shape = { kind: "unknown", parts: [] };

export function isBinder(element: OperandElement): element is ShapeBinder {
  return !("kind" in element);
}

export function headShape(shape: Shape): Shape {
  return shape.kind === "application" ? shape.head : shape;
}

export function argumentsOf(shape: Shape): readonly Shape[] {
  return shape.kind === "application" ? shape.args : [];
}

export function constantAt(shape: Shape): Constant | undefined {
  const head = headShape(shape);
  return head.kind === "constant" ? head.constant : undefined;
}

export function withOrigins(shape: Shape, origins: readonly Origin[] | undefined): Shape {
  return origins?.length ? { ...shape, origins: [...(shape.origins ?? []), ...origins] } : shape;
}

/** Applications are flat, since Coq chooses one rule for a constant and all its arguments. */
export function applied(head: Shape, args: readonly Shape[]): Shape {
  if (args.length === 0) return head;
  if (head.kind === "application") return { ...head, args: [...head.args, ...args] };
  if (head.kind !== "constant") return { kind: "application", head, args };
  return { kind: "application", head: { ...head, origins: undefined }, args, origins: head.origins };
}

/** An application with only its first arguments. */
export function prefixOf(shape: Shape, count: number): Shape {
  if (shape.kind !== "application" || count >= shape.args.length) return shape;
  return withOrigins(
    applied(shape.head, shape.args.slice(0, count)),
    shape.origins?.filter(({ arity }) => arity <= count),
  );
}

export function shapesOfBinder({ type, value, pattern }: ShapeBinder): Shape[] {
  return [type, value, pattern].filter((part) => part !== undefined);
}

export function subshapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "application":
      return [shape.head, ...shape.args];
    case "forall":
    case "fun":
      return [...shapesOfBinder(shape.binder), shape.body];
    case "iteration":
      return [shape.step, shape.end];
    case "dots":
      return [shape.inner];
    case "cast":
      return [shape.inner, shape.type];
    case "match":
      return [...shape.scrutinees, ...shape.branches.flatMap(({ patterns, body }) => [...patterns, body])];
    case "unknown":
      return shape.parts;
    default:
      return [];
  }
}

export function mapBinder(binder: ShapeBinder, map: (part: Shape) => Shape): ShapeBinder {
  const { type, value, pattern } = binder;
  return { ...binder, type: map(type), value: value && map(value), pattern: pattern && map(pattern) };
}

/** The same node with other subshapes, which are visited in the order of `subshapes`. */
export function mapShape(shape: Shape, map: (part: Shape) => Shape): Shape {
  const all = (parts: readonly Shape[]): Shape[] => parts.map((part) => map(part));
  switch (shape.kind) {
    case "application":
      return { ...withOrigins(applied(map(shape.head), all(shape.args)), shape.origins), coercion: shape.coercion };
    case "forall":
    case "fun":
      return { ...shape, binder: mapBinder(shape.binder, map), body: map(shape.body) };
    case "iteration":
      return { ...shape, step: map(shape.step), end: map(shape.end) };
    case "dots":
      return { ...shape, inner: map(shape.inner) };
    case "cast":
      return { ...shape, inner: map(shape.inner), type: map(shape.type) };
    case "match": {
      const scrutinees = all(shape.scrutinees);
      const branches = shape.branches.map(({ patterns, body }) => ({ patterns: all(patterns), body: map(body) }));
      return { ...shape, scrutinees, branches };
    }
    case "unknown":
      return { ...shape, parts: all(shape.parts) };
    default:
      return shape;
  }
}

/** The first shape within another that passes a test, outer ones first. */
export function findShape(root: Shape, test: (shape: Shape) => boolean): Shape | undefined {
  const pending = [root];
  for (const shape of pending) {
    if (test(shape)) return shape;
    for (const part of subshapes(shape)) pending.push(part);
  }
  return undefined;
}

export function mentionsVariable(root: Shape, variable: Variable): boolean {
  return !!findShape(root, (shape) => shape.kind === "variable" && shape.variable === variable);
}

export function comesFrom({ origins }: Shape, term: Term): boolean {
  return !!origins?.some((origin) => origin.term === term);
}

const sizes = new WeakMap<Shape, number>();

/** Shapes share their parts, so this may be far more than the memory that one takes. */
export function sizeOf(shape: Shape): number {
  return cached(sizes, shape, () => subshapes(shape).reduce((sum, part) => sum + sizeOf(part), 1));
}

/** The constant that a body applies, once or at each step. */
export function constantOfBody(body: Shape): Constant | undefined {
  return constantAt(body.kind === "iteration" ? body.step : body);
}
