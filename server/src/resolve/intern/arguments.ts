import type { Constant } from "../../state/constants";
import { cached } from "../../state/lazy";
import { optionValue, type State } from "../../state/state";
import type { Argument, Reference } from "../../syntax/terms/term";
import { supports } from "../../syntax/versions";
import { ArgumentTable } from "../argument-table";
import type { Environment } from "./environment";

// Each application asks.
const explicitIn = new WeakMap<State, boolean>();

export function parsesExplicit(state: State): boolean {
  return cached(explicitIn, state, () => optionValue(state, "Parsing Explicit") === true);
}

/** The arguments of a name, and whether its implicit ones are among them. */
export function writtenArguments(
  state: State,
  constant: Constant | undefined,
  head: Reference,
  args: readonly Argument[],
  env: Environment,
): { explicit: boolean; args: readonly Argument[] } {
  if (head.explicit || args.length === 0) return { explicit: head.explicit, args };
  if (!env.pattern || !constant) return { explicit: !env.pattern && parsesExplicit(state), args };
  const table = ArgumentTable.of(constant, state);
  if (constant.declaration.role !== "constructor" || optionValue(state, "Asymmetric Patterns") !== true) {
    // A pattern with as many arguments as its constructor shows that none is implicit, unless some match definitions.
    const isComplete = args.length === table.telescope.parameters.length && !table.signature.localDefinitions?.length;
    return { explicit: isComplete, args };
  }
  const keepsImplicits =
    supports(state.file, "asymmetricPatternsKeepImplicits") &&
    optionValue(state, "Asymmetric Patterns No Implicits") !== true;
  const hole: Argument = { name: undefined, value: { kind: "hole", start: head.end, end: head.end } };
  const parameters = Array.from({ length: table.signature.parameters ?? 0 }, (_, at) => at);
  const implicits = keepsImplicits ? table.implicitsFor(args.length) : [];
  const skipped = parameters.filter((at) => (implicits[at] ?? "explicit") === "explicit");
  return { explicit: !keepsImplicits, args: [...skipped.map(() => hole), ...args] };
}
