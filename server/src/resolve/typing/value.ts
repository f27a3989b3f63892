import type { Constant } from "../../state/constants";
import type { ScopeClass } from "../../state/effects";
import type { Variable } from "../glob";

export interface Abstraction {
  readonly kind: "forall" | "fun";
  readonly variable: Variable;
  readonly domain: Value;
  readonly body: Value;
}

export interface Applied {
  readonly kind: "applied";
  readonly head: Constant | Variable;
  readonly args: readonly Value[];
}

/** A type or a term still to be inferred. */
export interface Meta {
  readonly kind: "meta";
  solution: Value | undefined;
}

/** A term as far as light inference follows it: enough to tell the head of a type and what it mentions. */
export type Value =
  | Applied
  | Abstraction
  | Meta
  /** `constructed`: a record or a literal, which stands for a constructor. */
  | { readonly kind: "unknown"; readonly parts: readonly Value[]; readonly constructed?: boolean }
  /** `name` is `Prop`, `Set` or `Type`, if that is known. */
  | { readonly kind: "sort"; readonly name?: string };

export interface Typed {
  readonly value: Value;
  readonly type: Value;
}

export const SORT_VALUE: Value = { kind: "sort" };
export const UNKNOWN: Value = { kind: "unknown", parts: [] };

/** What inference left unsolved. */
export const UNSOLVED: Value = { kind: "unknown", parts: [] };

export function meta(): Meta {
  return { kind: "meta", solution: undefined };
}

export function atom(head: Constant | Variable): Value {
  return { kind: "applied", head, args: [] };
}

export function isConstant(head: Constant | Variable): head is Constant {
  return "path" in head;
}

export function solved(value: Value): Value {
  let current = value;
  while (current.kind === "meta" && current.solution) current = current.solution;
  return current;
}

/** The class that decides a type's scope. A variable has none; "unknown" means that inference fell short. */
export function classOf(type: Value): ScopeClass | "unknown" | undefined {
  const value = solved(type);
  if (value.kind === "applied") return isConstant(value.head) ? value.head : undefined;
  return value.kind === "forall" ? "Funclass" : value.kind === "sort" ? "Sortclass" : "unknown";
}

export interface Telescope {
  readonly parameters: readonly Abstraction[];
  readonly result: Value;
}

/** The products at the top of a type, with nothing unfolded. */
export function telescope(type: Value): Telescope {
  const parameters: Abstraction[] = [];
  let result = solved(type);
  for (; result.kind === "forall"; result = solved(result.body)) parameters.push(result);
  return { parameters, result };
}

export function abstract(
  kind: "forall" | "fun",
  bound: readonly Pick<Abstraction, "variable" | "domain">[],
  body: Value,
): Value {
  return bound.reduceRight(
    (inner: Value, { variable, domain }): Value => ({ kind, variable, domain, body: inner }),
    body,
  );
}

// Values share their parts, so a walk over one can be exponential. Past this many nodes it gives up.
export const WALK_BUDGET = 2000;

export interface Rewriting {
  readonly replace: (head: Constant | Variable) => Value | undefined;
  /** For a value that outlives its inference: what is unsolved becomes unknown, and binders keep their identity. */
  readonly freeze?: boolean;
}

/** Replaces heads, and reduces the functions that this puts in head position. */
export function rewrite(root: Value, { replace, freeze }: Rewriting, budget = { left: WALK_BUDGET }): Value {
  let renamed: Map<Constant | Variable, Value> | undefined;
  const walk = (given: Value): Value => {
    const value = solved(given);
    if (--budget.left < 0) return UNKNOWN;
    switch (value.kind) {
      case "applied": {
        const head = renamed?.get(value.head) ?? replace(value.head);
        if (value.args.length === 0) return head ?? value;
        const args = value.args.map(walk);
        return head ? applyValue(head, args, budget) : { kind: "applied", head: value.head, args };
      }
      case "forall":
      case "fun": {
        const domain = walk(value.domain);
        const variable: Variable = freeze ? value.variable : { name: value.variable.name, implicit: "explicit" };
        if (!freeze) (renamed ??= new Map()).set(value.variable, atom(variable));
        return { kind: value.kind, variable, domain, body: walk(value.body) };
      }
      case "unknown":
        return value.parts.length === 0 ? value : { ...value, parts: value.parts.map(walk) };
      default:
        return value.kind === "meta" && freeze ? UNSOLVED : value;
    }
  };
  return walk(root);
}

/** A product whose parameters are all implicit or all explicit, whatever they were declared as. */
export function withStatus(
  parameters: readonly Pick<Abstraction, "variable" | "domain">[],
  rest: Value,
  implicit: Variable["implicit"],
): Value {
  const renamed = parameters.map(({ variable, domain }) => ({ variable: { ...variable, implicit }, domain }));
  const replace = (head: Constant | Variable): Value | undefined => {
    const match = renamed[parameters.findIndex(({ variable }) => variable === head)];
    return match && atom(match.variable);
  };
  return rewrite(abstract("forall", renamed, rest), { replace, freeze: true });
}

export function applyValue(given: Value, args: readonly Value[], budget = { left: WALK_BUDGET }): Value {
  const head = solved(given);
  if (args.length === 0) return head;
  if (head.kind === "applied") return { kind: "applied", head: head.head, args: [...head.args, ...args] };
  if (head.kind !== "fun") return { kind: "unknown", parts: [head, ...args] };
  const bound = new Map<Constant | Variable, Value>();
  let body: Value = head;
  let taken = 0;
  for (let arg = args[0]; arg && body.kind === "fun"; arg = args[++taken]) {
    bound.set(body.variable, arg);
    body = solved(body.body);
  }
  return applyValue(rewrite(body, { replace: (each) => bound.get(each) }, budget), args.slice(taken), budget);
}

export function partsOf(value: Value): readonly Value[] {
  if (value.kind === "applied") return value.args;
  if (value.kind === "unknown") return value.parts;
  return value.kind === "forall" || value.kind === "fun" ? [value.domain, value.body] : [];
}
