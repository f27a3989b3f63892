import type { Constant } from "../../state/constants";
import type { ScopeClass } from "../../state/effects";
import type { State } from "../../state/state";
import { recordPosition } from "../argument-scopes";
import type { Binding, Glob } from "../glob";
import { Elaborator } from "./elaborator";
import { signatureOf } from "./signature";
import { classOf, solved, telescope, type Value } from "./value";

/** The class of a definition's declared type, coercions included; with `isApplied`, that of its conclusion. */
export function typeClass(
  bindings: readonly Binding[],
  type: Glob,
  state: State,
  isApplied = false,
): ScopeClass | "unknown" | undefined {
  if (type.kind === "hole") return undefined;
  const elaborator = new Elaborator(state);
  elaborator.bind(bindings);
  const whole = elaborator.type(type);
  return classOf(isApplied ? telescope(whole).result : whole);
}

/** The class of a field's type. In an instance, the class's parameters are known, and may be that type. */
export function fieldClass(
  field: Constant,
  state: State,
  instanceOf: Glob | undefined,
): ScopeClass | "unknown" | undefined {
  const { parameters } = telescope(signatureOf(field).type);
  const type = parameters[recordPosition(field, state)]?.body;
  if (!type) return "unknown";
  const head = solved(type);
  const index = parameters.findIndex(({ variable }) => head.kind === "applied" && head.head === variable);
  if (index < 0 || !instanceOf) return classOf(type);
  let applied: Value = solved(new Elaborator(state).infer(instanceOf).value);
  while (applied.kind === "fun" || applied.kind === "forall") applied = solved(applied.body);
  const given = applied.kind === "applied" ? applied.args[index] : undefined;
  return given ? classOf(given) : "unknown";
}
