import { readHeader } from "./outline";
import { bulletEnd } from "./sentences";
import type { Sentence } from "./source";

export const PROOF_ENDS: ReadonlySet<string> = new Set(["Qed", "Defined", "Admitted", "Abort", "Save"]);

/** Whether the proofs of earlier statements end at a sentence. */
export function endsEarlierProofs({ text }: Pick<Sentence, "text">): boolean {
  const { kind, word } = readHeader(text);
  return kind === "definitions" || word === "End" || PROOF_ENDS.has(word);
}

const BARE_BOUNDS: ReadonlySet<string> = new Set(["Proof.", "Qed.", "Defined."]);

/** A bullet, a brace, or the bare start or end of a proof. A third of all sentences are no more than that. */
export function onlyShapesProof({ text }: Pick<Sentence, "text">): boolean {
  return BARE_BOUNDS.has(text) || bulletEnd(text, 0) === text.length;
}
