import type { Sentence } from "./source";

const PROOF_END = /\b(?:Qed|Defined|Admitted|Abort|Save|End|Lemma|Theorem|Definition)\b/g;

/** Whether the proofs of earlier statements end within a sentence. */
export function endsEarlierProofs({ text }: Sentence): boolean {
  PROOF_END.lastIndex = 0;
  return PROOF_END.test(text);
}

/** The text of the proof that follows a statement. */
export function proofAfter({ source, offset, text }: Sentence): string {
  const start = offset + text.length;
  PROOF_END.lastIndex = start;
  return source.text.slice(start, PROOF_END.exec(source.text)?.index);
}
