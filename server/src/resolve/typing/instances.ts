import { isClass } from "../../state/classes";
import { cached } from "../../state/lazy";
import type { Site } from "../../state/site";
import { resolvedTerms } from "../analysis";
import { ArgumentTable } from "../argument-table";
import { childrenOf, type Glob } from "../glob";

function takesImplicitInstance({ constant, state }: Extract<Glob, { kind: "constant" }>): boolean {
  const table = ArgumentTable.of(constant, state);
  if (table.mayHideOthers || table.signature.type.kind === "unknown") return true;
  return table.telescope.parameters.some((_, position) => {
    const head = table.classAt(position);
    return table.mayBeImplicit(position) && (head === "unknown" || (typeof head === "object" && isClass(head, state)));
  });
}

function leavesGap(glob: Glob): boolean {
  if (glob.kind === "constant") return takesImplicitInstance(glob);
  // A record may omit fields, and a term with no parts is a tactic.
  if (glob.kind === "opaque") return !!glob.isRecord || glob.parts.length === 0;
  return glob.kind === "unbound" || (glob.kind === "hole" && !!glob.isWritten);
}

/** A `_` in a pattern is nothing to fill. */
function patternsOf(glob: Glob): readonly (Glob | undefined)[] {
  if (glob.kind === "match") return glob.branches.flatMap(({ patterns }) => patterns);
  return "bindings" in glob ? glob.bindings.map(({ pattern }) => pattern) : [];
}

/** Whether terms leave a place that Coq may fill with an instance of a class. */
function mayNeedInstance(terms: readonly Glob[]): boolean {
  const reached = new Set(terms);
  for (const glob of reached) {
    if (leavesGap(glob)) return true;
    const patterns = patternsOf(glob);
    for (const each of childrenOf(glob)) if (!patterns.includes(each)) reached.add(each);
    if (glob.kind === "expansion") reached.add(glob.template.body);
  }
  return false;
}

const known = new WeakMap<Site, boolean>();

/** Whether Coq may put an instance into what a command declares. */
export function mayTakeInstance(site: Site): boolean {
  const { command } = site;
  if (command.kind !== "definitions" && command.kind !== "inductive" && command.kind !== "assumptions") return true;
  // Instances are looked for while clauses are split.
  if (command.kind === "definitions" && command.definitions.some(({ clauses }) => clauses)) return true;
  return cached(known, site, () => mayNeedInstance(resolvedTerms(site).terms));
}
