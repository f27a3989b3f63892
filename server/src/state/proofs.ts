import type { Constant } from "./constants";
import type { Effect } from "./effects";
import type { Site } from "./site";
import type { State } from "./state";

const IN_PROOFS: readonly Effect["kind"][] = ["tactics", "automation"];

/** A lemma is in the log from its statement on, but Coq knows its name only once it is proved. */
export function unprovedLemma({ log }: State): Constant | undefined {
  let entry = log;
  while (entry.previous && entry.effect && IN_PROOFS.includes(entry.effect.kind)) entry = entry.previous;
  const { effect } = entry;
  return effect?.kind === "constants"
    ? effect.constants().find(({ declaration }) => declaration.role === "theorem")
    : undefined;
}

/** Whether a sentence that declares constants may leave a proof open. */
function mayOpenProof({ command, header }: Site): boolean {
  if (command.kind !== "definitions") return header.kind !== "inductive" && header.kind !== "assumptions";
  return header.word === "Function" || header.attributes !== "" || command.definitions.some(({ body }) => !body);
}

/** The statement whose proof is open, given that one is. Definitions may stand within a proof. */
export function openStatement({ log, frame }: State): Site | undefined {
  for (let entry = log; entry.previous && entry !== frame?.before.log; entry = entry.previous) {
    const { effect } = entry;
    if (effect?.kind === "constants" && effect.site.state.frame === frame && mayOpenProof(effect.site))
      return effect.site;
  }
  return undefined;
}
