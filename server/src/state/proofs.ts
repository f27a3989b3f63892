import type { Constant } from "./constants";
import type { State } from "./state";

/** A lemma is in the log from its statement on, but Coq knows its name only once it is proved. */
export function unprovedLemma({ log: { effect } }: State): Constant | undefined {
  return effect?.kind === "constants"
    ? effect.constants().find(({ declaration }) => declaration.role === "theorem")
    : undefined;
}
