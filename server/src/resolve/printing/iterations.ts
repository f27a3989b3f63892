// Finds the iteration that the dots of a recursive notation stand for: `f x .. (f y end) ..` is `f x rest`, repeated.

import {
  argumentsOf,
  constantAt,
  findShape,
  mapShape,
  prefixOf,
  subshapes,
  UNKNOWN_SHAPE,
  type Shape,
  type ShapeOf,
} from "./shape";

const REST: Shape = { kind: "rest" };

function isDots(shape: Shape): shape is ShapeOf<"dots"> {
  return shape.kind === "dots";
}

function operandAt(shape: Shape): { index: number; isLast: boolean } | undefined {
  if (shape.kind === "operand") return { index: shape.index, isLast: !!shape.isLast };
  const binder = "binder" in shape ? shape.binder : undefined;
  return binder?.operand === undefined ? undefined : { index: binder.operand, isLast: !!binder.isLast };
}

/** The iteration of which `outer` is the first step, if the term between its dots repeats it. */
function iterationAt(outer: Shape, dots: ShapeOf<"dots">): Shape | undefined {
  let end: Shape | undefined;
  let varying: ReturnType<typeof operandAt>;
  const repeats = (first: Shape, second: Shape): boolean => {
    if (first === dots) return !!(end = second);
    if (first.kind === "application" && first.head === dots) {
      const own = argumentsOf(second).length - first.args.length;
      end = prefixOf(second, own);
      return own >= 0 && first.args.every((arg, at) => repeats(arg, argumentsOf(second)[own + at] ?? REST));
    }
    const [one, other] = [operandAt(first), operandAt(second)];
    if (first.kind !== second.kind || one?.index !== other?.index) return false;
    if (constantAt(first)?.path !== constantAt(second)?.path) return false;
    if (one?.isLast !== other?.isLast) varying = one;
    const [parts, others] = [subshapes(first), subshapes(second)];
    return parts.length === others.length && parts.every((part, at) => repeats(part, others[at] ?? REST));
  };
  if (!repeats(outer, dots.inner) || !end || !varying) return undefined;
  const withRest = (shape: Shape): Shape => (shape === dots ? REST : mapShape(shape, withRest));
  const { index, isLast: isReversed } = varying;
  return { kind: "iteration", index, isReversed, step: withRest(outer), end: withIterations(end) };
}

export function withIterations(shape: Shape): Shape {
  const dots = findShape(shape, isDots);
  if (!dots || !isDots(dots)) return shape;
  if (dots === shape) return UNKNOWN_SHAPE;
  return iterationAt(shape, dots) ?? mapShape(shape, withIterations);
}
