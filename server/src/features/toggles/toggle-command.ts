import type { Meaning } from "../../resolve/meanings";
import type { Abbreviation } from "../../state/names";
import type { State } from "../../state/state";
import { CONSTR } from "../../syntax/terms/rule";
import { quoteString } from "../../syntax/trivia";

/** The command, without `Local`, that switches just this one here; undefined if Coq's syntax cannot single it out. */
export const exactToggle: (state: State, target: Meaning | Abbreviation, enable: boolean) => string | undefined = (
  _,
  target,
  enable,
) => {
  const verb = enable ? "Enable" : "Disable";
  if (target.kind === "abbreviation") return `${verb} Notation ${target.substitution.path(target.declaration.path)}.`;
  const { pattern, syntax } = target.command;
  const entry = syntax.entry === CONSTR ? "in constr" : `in custom ${syntax.entry}`;
  return `${verb} Notation ${quoteString(pattern.key)} (${entry}) : ${target.scope ?? "no scope"}.`;
};
