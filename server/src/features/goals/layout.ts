// Finds the terms in what Coq prints around them: goals, the contexts of the Iris proof mode, and messages.
import type { Span } from "../../syntax/source";

/** A stretch of the text that holds one term. */
export interface Passage extends Span {
  /** `definition` is `value : type`. `proposition` is read by the Iris proof mode. */
  readonly role: "term" | "type" | "definition" | "proposition";
  /** The hypotheses that it declares. */
  readonly names?: readonly string[];
  /** The hypotheses before it belong to another goal. */
  readonly startsContext?: boolean;
}

interface TextLine extends Span {
  readonly indent: number;
  /** Without the blanks around it. */
  readonly text: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{Mn}_']*`;
const HYPOTHESIS = new RegExp(String.raw`(${NAME}(?:,\s*${NAME})*)\s*(:=|:(?=\s))`, "uy");
const PROOF_MODE_HYPOTHESIS = /(?:"[^"\n]*"|_)\s*:(?=\s)/y;
const PROOF_MODE_RULE = /^-{4,}\s*[□∗]/;
const GOAL_RULE = /^(?:={4,}|[_─-]{4,}(?=\s*(?:\(|$)))\s*(?:\([^()]*\))?/;
/** What coqtop writes above and between goals, and its prompt. */
const GOAL_HEADING = new RegExp(
  String.raw`^(?:\S+ < )?(?:\d+ (?:focused )?(?:sub)?goals?\b.*|(?:sub)?goal \d+\b.*is:|Goal \(?\d+\)?:?|\S+ <|` +
    String.raw`(?:No more (?:sub)?goals|This subproof|Try unfocusing|Focus next goal|All the remaining|You need to go back|\(dependent evars).*)$`,
);
const MESSAGE_START = /^(?:(?:Error|Warning):|File "|Toplevel input|In environment|The )/;
const ENVIRONMENT = /(?:^|\s)In environment:?$/;

function linesOf(text: string): TextLine[] {
  return [...text.matchAll(/^([ \t]*)(\S(?:.*\S)?)/gm)].map(({ index, 0: whole, 1: blanks = "", 2: line = "" }) => ({
    start: index + blanks.length,
    end: index + whole.length,
    indent: blanks.length,
    text: line,
  }));
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function whole(lines: readonly TextLine[], role: Passage["role"]): Passage[] {
  const [first, last] = [lines[0], lines.at(-1)];
  return first && last ? [{ start: first.start, end: last.end, role }] : [];
}

/** Coq indents the further lines of a hypothesis past the `margin` at which the next one starts. */
function hypotheses(text: string, lines: readonly TextLine[], margin: number, inProofMode = false): Passage[] {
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

/** The lines between those that start with a rule. What follows a rule on its line is a line of the next part. */
function splitAt(rule: RegExp, lines: readonly TextLine[]): { parts: TextLine[][]; margin: number } {
  const parts: TextLine[][] = [[]];
  let margin = 0;
  for (const line of lines) {
    const length = rule.exec(line.text)?.[0].length ?? 0;
    if (length > 0) {
      parts.push([]);
      margin = line.indent;
    }
    if (length < line.text.length) parts.at(-1)?.push({ ...line, start: line.start + length });
  }
  return { parts, margin };
}

function conclusion(text: string, lines: readonly TextLine[], role: "term" | "type"): Passage[] {
  const { parts, margin } = splitAt(PROOF_MODE_RULE, lines);
  const last = parts.pop() ?? [];
  const contexts = parts.flatMap((part) => hypotheses(text, part, margin, true));
  return [...contexts, ...whole(last, parts.length > 0 ? "proposition" : role)];
}

function goal(text: string, lines: readonly TextLine[], role: "term" | "type"): Passage[] {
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

/** Coq does not escape the strings inside a quoted term, so a quote opens or closes by what stands around it. */
function quotedTerms(text: string, from: number, to: number): Passage[] {
  const passages: Passage[] = [];
  let [depth, start] = [0, 0];
  for (let at = text.indexOf('"', from); at >= 0 && at < to; at = text.indexOf('"', at + 1)) {
    const [before, after] = [text.charAt(at - 1), text.charAt(at + 1)];
    const isEmptyString = before === " " && after === '"';
    const opens =
      depth === 0 || isEmptyString || (/[^\s.,;:)\]}"%]/.test(after) && /[^\p{L}\p{N}_')\]}]/u.test(before));
    depth += opens ? 1 : -1;
    if (opens && depth === 1) start = at + 1;
    if (depth === 0 && !text.endsWith('File "', start)) passages.push({ start, end: at, role: "term" });
  }
  return passages;
}

/** Its quoted terms, and those that ssreflect sets in parentheses on lines of their own. */
function prose(text: string, lines: readonly TextLine[]): Passage[] {
  const quoted = quotedTerms(text, lines[0]?.start ?? 0, lines.at(-1)?.end ?? 0);
  const displayed = lines.flatMap((line, at) => {
    const isQuoted = quoted.some(({ start, end }) => start <= line.end && line.start <= end);
    if (line.indent === 0 || !line.text.startsWith("(") || isQuoted || lines[at - 1]?.indent !== 0) return [];
    const end = lines.findIndex((each, index) => index > at && each.indent === 0);
    return whole(lines.slice(at, end < 0 ? undefined : end), "term");
  });
  const terms = [...quoted, ...displayed].sort((a, b) => a.start - b.start);
  return terms.flatMap((term) => {
    const inside = linesOf(text.slice(term.start, term.end));
    return conclusion(
      text,
      inside.map((line) => ({ ...line, start: term.start + line.start, end: term.start + line.end })),
      "term",
    );
  });
}

function message(text: string, lines: readonly TextLine[]): Passage[] {
  const heading = lines.findIndex((line) => ENVIRONMENT.test(line.text));
  const margin = lines[heading + 1]?.indent ?? 0;
  const isProse = (line: TextLine, at: number): boolean =>
    at > heading &&
    line.indent <= margin &&
    !matchAt(HYPOTHESIS, text, line.start) &&
    !lines[at - 1]?.text.endsWith(",");
  const rest = heading < 0 ? -1 : lines.findIndex(isProse);
  if (heading < 0) return prose(text, lines);
  const context = hypotheses(text, lines.slice(heading + 1, rest < 0 ? undefined : rest), margin);
  return [...prose(text, lines.slice(0, heading)), ...context, ...(rest < 0 ? [] : prose(text, lines.slice(rest)))];
}

/**
 * The terms of a text, in order. A sentence of English can parse as an application, so a message is told by its first
 * word, which `isName` does not know.
 */
export function passagesOf(text: string, isName: (word: string) => boolean): Passage[] {
  const lines = linesOf(text);
  const opening = lines[0]?.text ?? "";
  const word = /^([A-Z][a-z]+) [a-z"]/.exec(opening)?.[1];
  const isGoal = lines.some((line) => GOAL_RULE.test(line.text) || GOAL_HEADING.test(line.text));
  if (!isGoal && (MESSAGE_START.test(opening) || (word && !isName(word) && text.includes('"'))))
    return message(text, lines);
  const [first = [], ...others] = splitAt(GOAL_HEADING, lines).parts;
  return [...goal(text, first, "term"), ...others.flatMap((each) => goal(text, each, "type"))];
}
