import { namesIn, readHeader } from "./outline";
import { sentenceEnd } from "./sentences";
import type { Sentence } from "./source";
import { BUILTIN_GRAMMAR } from "./terms/grammar";
import { skipTrivia } from "./trivia";

export const PROOF_ENDS: ReadonlySet<string> = new Set(["Qed", "Defined", "Admitted", "Abort", "Save"]);

/** Whether the proofs of earlier statements end at a sentence. */
export function endsEarlierProofs({ text }: Pick<Sentence, "text">): boolean {
  const { kind, word } = readHeader(text);
  return kind === "definitions" || word === "End" || PROOF_ENDS.has(word);
}

/** The names in the proof that follows a statement, with blanks between them. */
export function proofAfter({ source: { text }, offset, text: statement }: Sentence): string {
  let names = "";
  for (let start = skipTrivia(text, offset + statement.length); start < text.length;) {
    const end = sentenceEnd(text, start, BUILTIN_GRAMMAR);
    const step = text.slice(start, end);
    if (endsEarlierProofs({ text: step })) break;
    names += ` ${namesIn(step).join(" ")}`;
    start = skipTrivia(text, end);
  }
  return names;
}
