import { Key } from "../../state/effects";
import type { State } from "../../state/state";
import { signatureOf } from "./signature";
import { unfoldOnce } from "./unify";
import { classOf, telescope, UNKNOWN, type Typed, type Value } from "./value";

const MAX_PATHS = 50;

/** A term as a type: itself, or its image along the shortest chain of coercions to a sort, older ones first. */
export function coerceToSort(term: Typed, state: State): Value {
  const reached = [term];
  const seen = new Set<string>();
  for (const { value, type } of reached) {
    const source = classOf(type);
    if (source === "Sortclass") return value;
    if (typeof source !== "object" || seen.has(source.path) || seen.size > MAX_PATHS) continue;
    seen.add(source.path);
    const before = reached.length;
    for (const { effect, substitution } of state.log.historyOf(Key.coercionFrom(source.label), "coercion")) {
      const coercion = substitution.constant(effect.coercion);
      const { parameters, result } = telescope(signatureOf(coercion).type);
      const from = classOf(parameters.at(-1)?.domain ?? UNKNOWN);
      if (typeof from !== "object" || from.path !== source.path) continue;
      const coerced: Value = { kind: "applied", head: coercion, args: [value] };
      if (classOf(result) === "Sortclass") return coerced;
      reached.push({ value: coerced, type: result });
    }
    const opened = reached.length === before ? unfoldOnce(type) : undefined;
    if (opened) reached.push({ value, type: opened });
  }
  return term.value;
}
