// The terms of a goal, and of the contexts of the Iris proof mode within it.
import { matchAt, NAME, QUALIFIED_NAME, splitAt, whole, type Passage, type TextLine } from "./lines";

/** `Search` and `About` print a constant in the same way. */
export const HYPOTHESIS = new RegExp(String.raw`(${QUALIFIED_NAME}(?:,\s*${NAME})*)\s*(:=|:(?=\s))`, "uy");
export const GOAL_RULE = /^(?:={4,}|[_─-]{4,}(?=\s*(?:\(|$)))\s*(?:\([^()]*\))?/;
const PROOF_MODE_HYPOTHESIS = /(?:"[^"\n]*"|_)\s*:(?=\s)/y;
const PROOF_MODE_RULE = /^-{4,}\s*[□∗]/;

/** Coq indents the further lines of a hypothesis past the `margin` at which the next one starts. */
export function hypotheses(text: string, lines: readonly TextLine[], margin: number, inProofMode = false): Passage[] {
  const passages: Passage[] = [];
  for (const { start, end, indent } of lines) {
    const last = passages.at(-1);
    const mayStart = !last || (indent <= margin && start >= last.start);
    const head = mayStart ? matchAt(inProofMode ? PROOF_MODE_HYPOTHESIS : HYPOTHESIS, text, start) : null;
    const role = inProofMode ? "proposition" : head?.[2] === ":=" ? "definition" : "type";
    const names = head?.[1]?.split(/,\s*/);
    if (last && !head) passages[passages.length - 1] = { ...last, end };
    else
      passages.push({ start: start + (head?.[0].length ?? 0), end, role, names, startsContext: !last && !inProofMode });
  }
  return passages;
}

export function conclusion(text: string, lines: readonly TextLine[], role: Passage["role"]): Passage[] {
  const { parts, margin } = splitAt(PROOF_MODE_RULE, lines);
  const last = parts.pop() ?? [];
  const contexts = parts.flatMap((part) => hypotheses(text, part, margin, true));
  return [...contexts, ...whole(last, parts.length > 0 ? "proposition" : role)];
}

export function goal(text: string, lines: readonly TextLine[], role: "term" | "type"): Passage[] {
  const { parts, margin } = splitAt(GOAL_RULE, lines);
  const [context = [], ...conclusions] = parts;
  if (conclusions.length > 0)
    return [...hypotheses(text, context, margin), ...conclusions.flatMap((part) => conclusion(text, part, "type"))];
  const [first] = lines;
  const isRuled = lines.some((line) => PROOF_MODE_RULE.test(line.text));
  if (!first || isRuled || role === "type") return conclusion(text, lines, role);
  const inProofMode = matchAt(PROOF_MODE_HYPOTHESIS, text, first.start) !== null;
  const isContext = inProofMode || matchAt(HYPOTHESIS, text, first.start) !== null;
  return isContext ? hypotheses(text, lines, first.indent, inProofMode) : whole(lines, role);
}
