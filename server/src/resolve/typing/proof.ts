import type { Site } from "../../state/site";
import { optionValue } from "../../state/state";
import { readAttributes } from "../../syntax/commands/attributes";
import { isName, plainTokens } from "../../syntax/outline";
import { endsEarlierProofs } from "../../syntax/proofs";
import { sentenceEnd } from "../../syntax/sentences";
import { skipTrivia } from "../../syntax/trivia";

/** What the proof of a statement tells of the section variables that the statement takes. */
export interface Proof {
  /** The tokens of its `Proof using`, which then decides alone. */
  readonly using?: readonly string[];
  /** It is `Admitted`, and so takes every variable. */
  readonly admitted?: boolean;
  readonly names: readonly string[];
  /** It only gives its term with `exact`, so no tactic finds a variable that it does not name. */
  readonly isWrittenOut?: boolean;
}

function wordsOf(text: string): string[] {
  return plainTokens(text).map((token) => token.text);
}

export function proofOf({ sentence, header, after }: Site): Proof {
  const attribute = readAttributes(header).get("using");
  if (attribute !== undefined) return { using: wordsOf(attribute), names: wordsOf(attribute) };
  const { text } = sentence.source;
  const names = new Set<string>();
  let isWrittenOut = true;
  for (let start = skipTrivia(text, sentence.offset + sentence.text.length); start < text.length;) {
    const end = sentenceEnd(text, start, after.grammar);
    const step = text.slice(start, end);
    const [first, ...rest] = wordsOf(step);
    if (endsEarlierProofs({ text: step })) return { admitted: first === "Admitted", names: [...names], isWrittenOut };
    const givesTerm =
      first === "exact" &&
      (rest[0] === "(" || isName(rest[0] ?? "")) &&
      !rest.some((word) => [";", "_", "||"].includes(word) || after.grammar.tactics.isQuotation(word));
    isWrittenOut &&= givesTerm || (first === "Proof" && rest.length <= 1);
    // What a proof clears, it does not use.
    let isCleared = first === "clear";
    for (const word of rest) {
      isCleared = word === "clear" || (isCleared && isName(word));
      if (isName(word) && !isCleared) names.add(word);
    }
    if (first === "Proof") {
      // `Proof term.` is a whole proof.
      if (rest.length > 1 && rest[0] !== "using" && rest[0] !== "with") break;
      const byDefault = optionValue(after, "Default Proof Using");
      const written = rest.includes("using") ? rest.slice(rest.indexOf("using") + 1) : undefined;
      const using = written?.slice(0, written.indexOf("with")) ?? (typeof byDefault === "string" && wordsOf(byDefault));
      if (using) return { using, names: using };
    }
    start = skipTrivia(text, end);
  }
  return { names: [...names] };
}
