import { definedValue, signatureOf } from "./signature";
import {
  applyValue,
  atom,
  classOf,
  telescope,
  isConstant,
  partsOf,
  rewrite,
  solved,
  WALK_BUDGET,
  type Applied,
  type Meta,
  type Value,
} from "./value";

const MAX_UNFOLDINGS = 8;

/** A term with the definition at its head unfolded once, if it has one. */
function unfoldHead(term: Value): Value | undefined {
  const value = solved(term);
  const body = value.kind === "applied" && isConstant(value.head) ? definedValue(value.head) : undefined;
  return body && applyValue(rewrite(body, { replace: () => undefined }), partsOf(value));
}

/** The same for a type. Other definitions stay folded, since reading their bodies would tell nothing of a class. */
export function unfoldOnce(type: Value): Value | undefined {
  const value = solved(type);
  if (value.kind !== "applied" || !isConstant(value.head)) return undefined;
  const result = classOf(unfolded(telescope(signatureOf(value.head).type).result));
  return result === "Sortclass" || result === "Funclass" ? unfoldHead(value) : undefined;
}

function repeatedly(step: (value: Value) => Value | undefined, start: Value): Value {
  let current = solved(start);
  for (let count = 0; count < MAX_UNFOLDINGS; count++) {
    const next = step(current);
    if (!next) break;
    current = solved(next);
  }
  return current;
}

/** A type with definitions unfolded until its head is none. */
export function unfolded(type: Value): Value {
  return repeatedly(unfoldOnce, type);
}

/** Any term with definitions unfolded until its head is none. */
export function headNormalForm(term: Value): Value {
  return repeatedly(unfoldHead, term);
}

function occurs(target: Meta, root: Value): boolean {
  const pending = [root];
  for (let left = WALK_BUDGET, next = pending.pop(); next; next = pending.pop()) {
    const value = solved(next);
    if (value === target || --left < 0) return true;
    pending.push(...partsOf(value));
  }
  return false;
}

function sameHead({ head: a }: Applied, { head: b }: Applied): boolean {
  return a === b || (isConstant(a) && isConstant(b) && a.path === b.path);
}

/** Solves what it can. A mismatch is no error: Coq may see a coercion, a canonical structure or a conversion there. */
export function unify(left: Value, right: Value, budget = { left: 200 }): void {
  const a = solved(left);
  const b = solved(right);
  if (a === b || --budget.left < 0) return;
  if (a.kind === "meta" || b.kind === "meta") {
    const [target, value] = a.kind === "meta" ? [a, b] : [b as Meta, a];
    if ((value.kind !== "unknown" || value.parts.length > 0) && !occurs(target, value)) target.solution = value;
  } else if (a.kind === "applied" && b.kind === "applied" && sameHead(a, b)) {
    // From the right, since a constant gains leading arguments when its section ends.
    for (let at = 1; at <= Math.min(a.args.length, b.args.length); at++) {
      unify(a.args.at(-at) ?? a, b.args.at(-at) ?? b, budget);
    }
  } else if ((a.kind === "forall" || a.kind === "fun") && b.kind === a.kind) {
    unify(a.domain, b.domain, budget);
    unify(a.body, rewrite(b.body, { replace: (head) => (head === b.variable ? atom(a.variable) : undefined) }), budget);
  } else if (a.kind !== "unknown" && b.kind !== "unknown") {
    budget.left -= 20;
    const opened = unfoldOnce(a);
    const other = opened ? undefined : unfoldOnce(b);
    if (opened ?? other) unify(opened ?? a, other ?? b, budget);
  }
}
