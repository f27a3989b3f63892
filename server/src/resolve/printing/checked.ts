// Takes the term that Coq has built in the place of the one that the sources suggest.

import type { State } from "../../state/state";
import { coercedPosition } from "../typing/coercions";
import {
  applied,
  argumentsOf,
  constantAt,
  headShape,
  HOLE_SHAPE,
  mapShape,
  prefixOf,
  subshapes,
  withOrigins,
  type Shape,
} from "./shape";

function isName({ kind }: Shape): boolean {
  return kind === "constant" || kind === "unknown";
}

/** Where Coq has applied a coercion that the written term lacks; -1 if it has not. */
function insertedAt(written: Shape, checked: Shape, state: State): number {
  const [own, constant] = [constantAt(written), constantAt(checked)];
  if (checked.kind !== "application" || (constant && constant.path === own?.path)) return -1;
  const position = constant ? coercedPosition(constant, state) : -1;
  if (position >= 0) return position;
  // A plugin may have declared it, and then it takes the term last.
  const [last = HOLE_SHAPE] = checked.args.slice(-1);
  const isSame = last.kind === written.kind && constantAt(last)?.path === own?.path;
  return headShape(written).kind !== "unknown" && (isSame || insertedAt(written, last, state) >= 0)
    ? checked.args.length - 1
    : -1;
}

/** Coq's term, in which each part has the origins of the same part of the written one. */
export function withOriginsOf(written: Shape, checked: Shape, state: State): Shape {
  if (written.kind === "hole" || checked.kind === "literal") return withOrigins(checked, written.origins);
  // Coq may print a constant that a plugin made under another name than the sources have for it.
  if (written.kind === "constant" && isName(checked)) return written;
  const position = insertedAt(written, checked, state);
  const args = argumentsOf(checked);
  if (position >= 0 && position < args.length) {
    const own = argumentsOf(written).length - (args.length - position - 1);
    const parts = [prefixOf(written, own), ...argumentsOf(written).slice(Math.max(0, own))];
    const inner = args.map((arg, at) => withOriginsOf(parts[at - position] ?? HOLE_SHAPE, arg, state));
    const origins = written.origins?.filter(({ arity }) => arity > own);
    return { ...applied(headShape(checked), inner), origins, coercion: "inserted" };
  }
  const parts = written.kind === checked.kind ? subshapes(written) : [];
  // Where the sources miss an implicit argument, the last ones still go together.
  let at = parts.length - subshapes(checked).length;
  const whole = mapShape(checked, (part) => {
    const own = parts[at++];
    if (part === headShape(checked) && isName(part))
      return constantAt(written) ? { ...headShape(written), origins: undefined } : part;
    return own ? withOriginsOf(own, part, state) : part;
  });
  return withOrigins(whole, written.origins);
}
