import type { Site } from "../../state/site";
import { optionValue } from "../../state/state";
import { tokenize } from "../../syntax/lexer";
import { sentenceEnd } from "../../syntax/sentences";
import { skipTrivia } from "../../syntax/trivia";

/** What the proof of a statement tells of the section variables that the statement takes. */
export interface Proof {
  /** The tokens of its `Proof using`, which then decides alone. */
  readonly using: readonly string[] | undefined;
  /** It is `Admitted`, and so takes every variable. */
  readonly admitted: boolean;
  readonly names: readonly string[];
}

/** The ends of a proof, and what shows that an unfinished one is over. */
const ENDS = new Set(["Qed", "Defined", "Admitted", "Abort", "Save", "End", "Lemma", "Theorem", "Definition"]);

export function proofOf({ sentence, after }: Site): Proof {
  const { text } = sentence.source;
  const { grammar } = after;
  const names = new Set<string>();
  let using: string[] | undefined;
  let first = "";
  for (let at = sentence.offset + sentence.text.length; !ENDS.has(first) && !using;) {
    const start = skipTrivia(text, at);
    if (start >= text.length) break;
    at = sentenceEnd(text, start, grammar);
    const tokens = tokenize(text.slice(start, at), grammar);
    const words = tokens.map((token) => token.text);
    first = words[0] ?? "";
    if (!ENDS.has(first)) for (const token of tokens) if (token.kind === "identifier") names.add(token.text);
    if (first !== "Proof") continue;
    const byDefault = optionValue(after, "Default Proof Using");
    if (words[1] === "using") using = words.slice(2, words.indexOf("with"));
    // `Proof term.` is a whole proof.
    else if (words.length > 2 && words[1] !== "with") break;
    else if (typeof byDefault === "string") using = tokenize(byDefault, grammar).map((token) => token.text);
  }
  return { using, admitted: first === "Admitted", names: using ?? [...names] };
}
