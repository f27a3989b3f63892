import { cached } from "../../state/lazy";
import { openStatement } from "../../state/proofs";
import { Site } from "../../state/site";
import { endsEarlierProofs, PROOF_ENDS } from "../../syntax/proofs";
import { bulletEnd, sentenceEnd } from "../../syntax/sentences";
import { skipTrivia } from "../../syntax/trivia";

const known = new WeakMap<Site, readonly Site[]>();

/** The sentences of a statement's proof, its end included. They are read in the state after it, and not run. */
export function stepsOf(statement: Site): readonly Site[] {
  return cached(known, statement, () => {
    const { sentence, after } = statement;
    const { source } = sentence;
    const { text } = source;
    const steps: Site[] = [];
    for (let offset = skipTrivia(text, sentence.offset + sentence.text.length); offset < text.length;) {
      const end = sentenceEnd(text, offset, after.grammar);
      const step = new Site({ source, offset, text: text.slice(offset, end) }, after);
      const isLast = endsEarlierProofs(step.sentence);
      if (!isLast || PROOF_ENDS.has(step.header.word)) steps.push(step);
      if (isLast) break;
      offset = skipTrivia(text, end);
    }
    return steps;
  });
}

/** Whether what follows a tactic shows that it leaves no goal, in a proof whose term no one can see. */
export function leavesNoGoal({ state, sentence }: Site): boolean {
  const statement = openStatement(state);
  const steps = statement ? stepsOf(statement) : [];
  const at = steps.findIndex((step) => step.sentence.offset === sentence.offset);
  if (at < 0 || steps.at(-1)?.header.word !== "Qed") return false;
  const open: string[] = [];
  const opened = (text: string): number => {
    const brace = open.lastIndexOf("{");
    return text === "}" ? brace : open.indexOf(text, brace + 1);
  };
  for (const { text } of steps.slice(0, at).map((step) => step.sentence)) {
    if (bulletEnd(text, 0) < 0) continue;
    const mark = text.endsWith("{") ? "{" : text;
    if (opened(mark) >= 0) open.length = opened(mark);
    if (mark !== "}") open.push(mark);
  }
  return at === steps.length - 2 || opened(steps[at + 1]?.sentence.text ?? "") >= 0;
}
