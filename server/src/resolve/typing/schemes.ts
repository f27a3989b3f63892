import type { Constant } from "../../state/constants";
import { eliminatorsOf } from "../../syntax/outline";
import type { Parameter } from "./elaborator";
import { signatureOf, type Described } from "./signature";
import { unfolded } from "./unify";
import { abstract, atom, partsOf, SORT_VALUE, telescope, UNKNOWN, withStatus, type Value } from "./value";

/** How many of the last parameters of an inductive type its constructors change, so that they count as indices. */
function varyingParameters(declared: Constant, constructors: readonly Constant[]): number {
  const count = signatureOf(declared).parameters ?? 0;
  let uniform = count;
  for (const constructor of constructors) {
    const { parameters } = telescope(signatureOf(constructor).type);
    const pending = parameters.map(({ domain }) => domain);
    for (let next = pending.pop(); next; next = pending.pop()) {
      pending.push(...partsOf(next));
      if (next.kind !== "applied" || next.head !== declared) continue;
      const changed = next.args.findIndex((arg, at) => arg.kind !== "applied" || arg.head !== parameters[at]?.variable);
      if (changed >= 0) uniform = Math.min(uniform, changed);
    }
  }
  return count - uniform;
}

/**
 * The type of an induction principle that Coq makes, such as `nat_rect`. It takes the uniform parameters, the motive,
 * a case for each constructor, the indices, and then the value.
 */
export function describeScheme({ label, declaration: { site } }: Constant): Described | undefined {
  const { command, declared } = site;
  const types = command.kind === "inductive" ? command.types : [];
  const written = types.find(({ name }) => eliminatorsOf(name.name).includes(label));
  const inductive = declared.find((each) => each.label === written?.name.name);
  if (!written || !inductive) return undefined;
  const constructors = declared.filter(({ label }) => written.constructors.some(({ name }) => name.name === label));
  const { type, parameters: count = 0 } = signatureOf(inductive);
  const { parameters, result } = telescope(type);
  const all: Parameter[] = [...parameters, ...telescope(unfolded(result)).parameters];
  const uniform = count - varyingParameters(inductive, constructors);
  const parameter = (domain: Value): Parameter => ({ variable: { name: "_", implicit: "explicit" }, domain });
  const value = parameter({ kind: "applied", head: inductive, args: all.map(({ variable }) => atom(variable)) });
  // The motive of a proposition does not take its proof.
  const isProposition = result.kind === "sort" && result.name === "Prop";
  const motive = parameter(abstract("forall", [...all.slice(uniform), ...(isProposition ? [] : [value])], SORT_VALUE));
  const isApplied = all.length > uniform || !isProposition;
  const goal: Value = { kind: "applied", head: motive.variable, args: isApplied ? [UNKNOWN] : [] };
  const cases = constructors.map((constructor) => {
    const { type: its, parameters: skipped = 0 } = signatureOf(constructor);
    const isFunction = telescope(its).parameters.length > skipped;
    return parameter(isFunction ? abstract("forall", [parameter(UNKNOWN)], goal) : goal);
  });
  const binders = [...all.slice(0, uniform), motive, ...cases, ...all.slice(uniform), value];
  return { type: withStatus(binders, goal, "explicit") };
}
