import type { Constant } from "../../state/constants";
import type { Substitution } from "../../state/substitution";
import { ArgumentTable } from "../argument-table";
import type { Glob, GlobArgument, Template, Variable } from "../glob";

/** A body as Coq compares it: notations unfolded, implicit arguments as holes, bound names as depths. */
export type Shape =
  | { readonly kind: "constant"; readonly constant: Constant }
  /** A variable of the notation. */
  | { readonly kind: "operand" | "bound"; readonly index: number }
  | { readonly kind: "application"; readonly head: Shape; readonly args: readonly Shape[] }
  /** `name` is undefined for a cast, and for a binder that is a variable of the notation. */
  | { readonly kind: "forall" | "fun" | "cast"; readonly name?: string; readonly type: Shape; readonly body: Shape }
  | { readonly kind: "literal"; readonly text: string; readonly type: Constant | undefined }
  | { readonly kind: "hole" | "sort" | "match" | "unknown" };

const HOLE: Shape = { kind: "hole" };
const UNKNOWN: Shape = { kind: "unknown" };
// Notations that each use the one before twice unfold exponentially.
const MAX_PARTS = 2_000;

interface Surroundings {
  readonly variables: ReadonlyMap<Variable, Shape>;
  readonly substitution: Substitution;
  readonly depth: number;
  readonly budget: { left: number };
}

function applied(head: Shape, args: readonly Shape[]): Shape {
  if (args.length === 0) return head;
  if (head.kind !== "application") return { kind: "application", head, args };
  return { ...head, args: [...head.args, ...args] };
}

function application(head: Glob, args: readonly GlobArgument[], around: Surroundings): Shape {
  const values = args.map(({ value }) => shapeOf(value, around));
  if (head.kind === "expansion" && head.operands.length === 0) {
    const inner = { ...around, substitution: head.substitution.then(around.substitution) };
    const { body } = head.template;
    if (body.kind === "constant") return withImplicits(body, args, values, inner);
  }
  if (head.kind === "constant") return withImplicits(head, args, values, around);
  return applied(shapeOf(head, around), values);
}

function withImplicits(
  { constant, explicit, state }: Glob & { kind: "constant" },
  args: readonly GlobArgument[],
  values: readonly Shape[],
  { substitution }: Surroundings,
): Shape {
  const table = ArgumentTable.of(constant, state);
  const positions = table.positions(args, 0, explicit);
  const implicits = explicit ? [] : table.implicitsFor(args.length);
  let length = Math.max(-1, ...positions) + 1;
  for (let at = length; (implicits[at] ?? "explicit") !== "explicit"; at++)
    if (implicits[at] === "maximal") length = at + 1;
  const all = Array.from({ length }, (_, at) => values[positions.indexOf(at)] ?? HOLE);
  return applied({ kind: "constant", constant: substitution.inlined(constant) }, all);
}

function unfolded({ template, operands, substitution }: Glob & { kind: "expansion" }, around: Surroundings): Shape {
  if (template.lastOf.size > 0 || template.variables.some(({ binds }) => binds)) return UNKNOWN;
  const variables = new Map<Variable, Shape>();
  template.variables.forEach(({ variable }, at) => {
    const operand = operands[at];
    const term = operand?.kind === "terms" ? operand.terms[0] : undefined;
    variables.set(variable, term ? shapeOf(term, around) : UNKNOWN);
  });
  return shapeOf(template.body, { ...around, variables, substitution: substitution.then(around.substitution) });
}

function shapeOf(glob: Glob, around: Surroundings): Shape {
  if (around.budget.left-- <= 0) return UNKNOWN;
  switch (glob.kind) {
    case "constant":
      return application(glob, [], around);
    case "application":
      return application(glob.head, glob.args, around);
    case "variable":
      return around.variables.get(glob.variable) ?? UNKNOWN;
    case "expansion":
      return unfolded(glob, around);
    case "forall":
    case "fun": {
      const [first, ...bindings] = glob.bindings;
      if (!first) return shapeOf(glob.body, around);
      if (first.value || first.pattern) return UNKNOWN;
      const variables = new Map(around.variables).set(first.variable, { kind: "bound", index: around.depth });
      const body = shapeOf({ ...glob, bindings }, { ...around, variables, depth: around.depth + 1 });
      const { name } = first.variable;
      const isOperand = [...around.variables].some(([each, { kind }]) => kind === "operand" && each.name === name);
      const type = first.type ? shapeOf(first.type, around) : HOLE;
      return { kind: glob.kind, ...(!isOperand && { name }), type, body };
    }
    case "cast":
      return { kind: "cast", type: shapeOf(glob.type, around), body: shapeOf(glob.inner, around) };
    case "literal":
      return { kind: "literal", text: glob.text, type: glob.type() };
    case "sort":
    case "match":
    case "hole":
      return { kind: glob.kind };
    default:
      return UNKNOWN;
  }
}

export function shapeOfTemplate(template: Pick<Template, "variables" | "body">, substitution: Substitution): Shape {
  const variables = new Map(
    template.variables.map(({ variable }, index): [Variable, Shape] => [variable, { kind: "operand", index }]),
  );
  return shapeOf(template.body, { variables, substitution, depth: 0, budget: { left: MAX_PARTS } });
}

/** Undefined where the sources do not tell. */
export type Verdict = boolean | undefined;

export function allOf(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

/** Whether a literal could be this term: it stands for constructors. */
function mayBeLiteral(shape: Shape): boolean {
  const head = shape.kind === "application" ? shape.head : shape;
  return head.kind === "unknown" || (head.kind === "constant" && head.constant.declaration.role === "constructor");
}

/** Whether two shapes are equal or, with `loosely`, whether the holes and operands of `pattern` cover `shape`. */
export function compareShapes(
  shape: Shape,
  pattern: Shape,
  loosely: boolean,
  isSame = (one: Constant, other: Constant): boolean => one.path === other.path,
): Verdict {
  const compare = (part: Shape, other: Shape): Verdict => compareShapes(part, other, loosely, isSame);
  if (loosely && pattern.kind === "hole") return true;
  if (shape.kind === "unknown" || pattern.kind === "unknown") return undefined;
  if (shape.kind !== pattern.kind) {
    const unsure =
      (shape.kind === "literal" && mayBeLiteral(pattern)) || (pattern.kind === "literal" && mayBeLiteral(shape));
    return unsure ? undefined : false;
  }
  if ("constant" in shape && "constant" in pattern) return isSame(shape.constant, pattern.constant);
  if ("index" in shape && "index" in pattern)
    return (loosely && shape.kind === "operand") || shape.index === pattern.index;
  if ("text" in shape && "text" in pattern)
    return (
      shape.text === pattern.text &&
      (shape.type && pattern.type ? isSame(shape.type, pattern.type) : shape.type === pattern.type)
    );
  if ("body" in shape && "body" in pattern) {
    // Coq compares the names of binders too.
    const namesAgree =
      shape.name === pattern.name || (loosely && (shape.name === "_" || (!shape.name && pattern.name !== "_")));
    return allOf([namesAgree, compare(shape.type, pattern.type), compare(shape.body, pattern.body)]);
  }
  if ("args" in shape && "args" in pattern) {
    if (shape.head.kind === "unknown" || pattern.head.kind === "unknown") return undefined;
    return allOf([
      shape.args.length === pattern.args.length,
      compare(shape.head, pattern.head),
      ...shape.args.map((arg, at) => compare(arg, pattern.args[at] ?? HOLE)),
    ]);
  }
  return shape.kind === "hole" ? true : undefined;
}

function applies(shape: Shape, head: Shape): boolean {
  if ("body" in shape) return applies(shape.body, head);
  return "args" in shape && (!!compareShapes(shape.head, head, false) || shape.args.some((arg) => applies(arg, head)));
}

/** Whether a toggle's `:= term` selects a body. The term may leave out the last arguments, or all of them. */
export function isCoveredBy(body: Shape, term: Shape, recursive: boolean): Verdict {
  // Coq drops no arguments from the repeated part of a recursive notation.
  if (body.kind !== "application" || (recursive && body.args.some((arg) => applies(arg, body.head))))
    return compareShapes(body, term, true);
  const count = term.kind === "application" && term.args.length <= body.args.length ? term.args.length : 0;
  return compareShapes(applied(body.head, body.args.slice(0, count)), term, true);
}
