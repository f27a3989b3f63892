import type { Shape } from "../constants";
import { findConstant } from "../names";
import type { State } from "../state";

// The kernel fixes the types of its primitives: the arguments' types, then the result's. The first match counts.
const PRIMITIVE_TYPES: readonly (readonly [operations: RegExp, types: string])[] = [
  [/_type$/, "Set"],
  [/^int63_(?:head0|tail0)$/, "int int"],
  [/^int63_(?:eq|l[te]s?)$/, "int int bool"],
  [/^int63_compares?$/, "int int comparison"],
  [/^int63_(?:add|sub)(?:carry)?c$/, "int int carry"],
  [/^int63_(?:mulc|diveucl)$/, "int int prod"],
  [/^int63_div21$/, "int int int prod"],
  [/^int63_addmuldiv$/, "int int int int"],
  [/^int63_/, "int int int"],
  [/^float64_(?:opp|abs|sqrt|next_up|next_down)$/, "float float"],
  [/^float64_(?:eq|equal|lt|le)$/, "float float bool"],
  [/^float64_(?:add|sub|mul|div)$/, "float float float"],
  [/^float64_compare$/, "float float float_comparison"],
  [/^float64_classify$/, "float float_class"],
  [/^float64_of_uint63$/, "int float"],
  [/^float64_normfr_mantissa$/, "float int"],
  [/^float64_frshiftexp$/, "float prod"],
  [/^float64_ldshiftexp$/, "float int float"],
];

/** The shape of `Primitive name := #operation`, in the types that are declared by then. */
export function primitiveShape(state: State, text: string): (() => Shape) | undefined {
  const operation = /#(\w+)\s*\.$/.exec(text)?.[1] ?? "";
  const types = PRIMITIVE_TYPES.find(([operations]) => operations.test(operation))?.[1].split(" ");
  return types && (() => types.map((name) => (name === "Set" ? "Sortclass" : findConstant(state, name))));
}
