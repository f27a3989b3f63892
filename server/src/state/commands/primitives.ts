import type { Shape } from "../constants";
import { findConstant } from "../names";
import type { State } from "../state";

// The kernel fixes the types of its primitives: the arguments' types, then the result's.
const PRIMITIVE_TYPES: readonly (readonly [prefix: string, names: string, types: string])[] = [
  ["int63_", "head0 tail0", "int int"],
  ["int63_", "add sub mul div mod divs mods lsr lsl asr land lor lxor", "int int int"],
  ["int63_", "eq lt le lts les", "int int bool"],
  ["int63_", "compare compares", "int int comparison"],
  ["int63_", "addc subc addcarryc subcarryc", "int int carry"],
  ["int63_", "mulc diveucl", "int int prod"],
  ["int63_", "div21", "int int int prod"],
  ["int63_", "addmuldiv", "int int int int"],
  ["float64_", "opp abs sqrt next_up next_down", "float float"],
  ["float64_", "eq equal lt le", "float float bool"],
  ["float64_", "add sub mul div", "float float float"],
  ["float64_", "compare", "float float float_comparison"],
  ["float64_", "classify", "float float_class"],
  ["float64_", "of_uint63", "int float"],
  ["float64_", "normfr_mantissa", "float int"],
  ["float64_", "frshiftexp", "float prod"],
  ["float64_", "ldshiftexp", "float int float"],
];

function typesOf(operation: string): string | undefined {
  if (operation.endsWith("_type")) return "Set";
  const row = PRIMITIVE_TYPES.find(
    ([prefix, names]) => operation.startsWith(prefix) && names.split(" ").includes(operation.slice(prefix.length)),
  );
  return row?.[2];
}

/** The shape of `Primitive name := #operation`, in the types that are declared by then. */
export function primitiveShape(state: State, operation: string): (() => Shape) | undefined {
  const types = typesOf(operation)?.split(" ");
  return types && (() => types.map((name) => (name === "Set" ? "Sortclass" : findConstant(state, name))));
}
