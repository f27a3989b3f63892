import { operandIn, type Binding, type Expansion, type Glob } from "../glob";

/** The binders that one in a notation's body stands for. `x .. y` binds the whole list at `x`. */
function writtenBindings(binding: Binding, notation: Expansion | undefined): readonly Binding[] {
  const operand = operandIn(notation, binding.variable);
  if (operand?.kind !== "bindings" || binding.value) return [binding];
  return notation?.template.lastOf.has(binding.variable) ? [] : operand.bindings;
}

/** The binders that a type starts with, through its notations. */
function leadingBindings(type: Glob): Binding[] {
  const bindings: Binding[] = [];
  const notations: Expansion[] = [];
  for (let rest: Glob | undefined = type; rest;) {
    const glob: Glob = rest;
    rest = undefined;
    if (glob.kind === "forall" || glob.kind === "fun") {
      bindings.push(...glob.bindings.flatMap((binding) => writtenBindings(binding, notations.at(-1))));
      rest = glob.body;
    } else if (glob.kind === "expansion") {
      notations.push(glob);
      rest = glob.template.body;
    } else if (glob.kind === "variable") {
      const operand = operandIn(notations.pop(), glob.variable);
      if (operand?.kind === "terms") [rest] = operand.terms;
    }
  }
  return bindings;
}

/** For each local definition among a type's binders, how many arguments follow it, which no section changes. */
export function localDefinitions(type: Glob): number[] {
  const definitions: number[] = [];
  let following = 0;
  for (const { value } of leadingBindings(type).toReversed()) {
    if (value) definitions.push(following);
    else following++;
  }
  return definitions;
}
