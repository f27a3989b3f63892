import { readHeader } from "./outline";
import type { Sentence } from "./source";

export const PROOF_ENDS: ReadonlySet<string> = new Set(["Qed", "Defined", "Admitted", "Abort", "Save"]);

/** Whether the proofs of earlier statements end at a sentence. */
export function endsEarlierProofs({ text }: Pick<Sentence, "text">): boolean {
  const { kind, word } = readHeader(text);
  return kind === "definitions" || word === "End" || PROOF_ENDS.has(word);
}
