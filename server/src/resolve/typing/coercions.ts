import type { Constant } from "../../state/constants";
import { Key, type ScopeClass } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Log } from "../../state/log";
import type { State } from "../../state/state";
import type { Variable } from "../glob";
import { signatureOf } from "./signature";
import { unfoldOnce, unify } from "./unify";
import { classOf, meta, rewrite, telescope, type Typed, type Value } from "./value";

const MAX_CLASSES = 50;

function takes(coercion: Constant, source: ScopeClass): boolean {
  return telescope(signatureOf(coercion).type).parameters.some(({ domain }) => {
    const from = classOf(domain);
    return typeof from === "object" && typeof source === "object" ? from.path === source.path : from === source;
  });
}

/** The coercions that may start from a class. One whose source is not written as a name is filed under no label. */
export function coercionsFrom({ log }: State, source: ScopeClass): Constant[] {
  return [typeof source === "string" ? source : source.label, ""].flatMap((label) =>
    log.historyOf(Key.coercionFrom(label), "coercion").flatMap(({ effect, substitution }) => {
      const coercion = effect.coercion.constant && substitution.constant(effect.coercion.constant);
      return coercion && (label !== "" || takes(coercion, source)) ? coercion : [];
    }),
  );
}

/** A coercion applied to a term of its source class; undefined if it takes no such term. */
function coerced(coercion: Constant, source: Constant, term: Typed): Typed | undefined {
  const bound = new Map<Constant | Variable, Value>();
  const instantiate = (value: Value): Value => rewrite(value, { replace: (head) => bound.get(head) });
  for (const { variable, domain, body } of telescope(signatureOf(coercion).type).parameters) {
    const from = classOf(domain);
    const isSource = typeof from === "object" && from.path === source.path;
    if (isSource) unify(instantiate(domain), term.type);
    bound.set(variable, isSource ? term.value : meta());
    if (isSource)
      return { value: { kind: "applied", head: coercion, args: [...bound.values()] }, type: instantiate(body) };
  }
  return undefined;
}

/** A term in another class, along the shortest chain of coercions, older ones first; itself if there is none. */
export function coerce(term: Typed, target: ScopeClass, state: State): Typed {
  const isTarget = (type: Value): boolean => {
    const head = classOf(type);
    return typeof head === "object" && typeof target === "object" ? head.path === target.path : head === target;
  };
  const reached = [term];
  const seen = new Set<string>();
  for (const current of reached) {
    const source = classOf(current.type);
    if (isTarget(current.type)) return current;
    if (typeof source !== "object" || seen.has(source.path) || seen.size > MAX_CLASSES) continue;
    seen.add(source.path);
    for (const coercion of coercionsFrom(state, source)) {
      const next = coerced(coercion, source, current);
      if (next && isTarget(next.type)) return next;
      if (next) reached.push(next);
    }
    const opened = unfoldOnce(current.type);
    if (opened) reached.push({ value: current.value, type: opened });
  }
  return term;
}

const positions = new WeakMap<Log, WeakMap<Constant, number>>();

/** The position of the argument that a coercion takes, which is all that Coq shows of it; -1 for other constants. */
export function coercedPosition(constant: Constant, state: State): number {
  const isFiledUnder = (label: string): boolean =>
    state.log
      .historyOf(Key.coercionFrom(label), "coercion")
      .some(
        ({ effect: { coercion }, substitution }) =>
          coercion.constant && substitution.constant(coercion.constant).path === constant.path,
      );
  const find = (): number => {
    const classes = telescope(signatureOf(constant).type).parameters.map(({ domain }) => classOf(domain));
    const named = classes.findIndex(
      (each) => each && each !== "unknown" && isFiledUnder(typeof each === "string" ? each : each.label),
    );
    // A source that is not written as a name is the type of the last binder.
    return named < 0 && isFiledUnder("") ? classes.findLastIndex((each) => typeof each === "object") : named;
  };
  return cached(
    cached(positions, state.log, () => new WeakMap<Constant, number>()),
    constant,
    find,
  );
}
