// Finds the terms in what Coq prints: goals, messages and the answers to queries, as they follow each other in coqtop.
import { readHeader } from "../../../syntax/outline";
import { goal, GOAL_RULE, HYPOTHESIS } from "./goal";
import { cutAt, linesOf, matchAt, QUALIFIED_NAME, whole, withoutStart, type Passage, type TextLine } from "./lines";
import { message } from "./message";

/** What the text alone does not tell. */
export interface Surroundings {
  /** Whether a word is a global name or a hypothesis. */
  isName(word: string): boolean;
  /** The first word of the sentence at the place where the text is read. */
  readonly command: string;
}

/** What coqtop writes above and between goals. */
const GOAL_HEADING = new RegExp(
  String.raw`^(?:\d+ (?:focused )?(?:sub)?goals?\b.*|(?:sub)?goal \d+\b.*is:|Goal \(?\d+\)?:?|` +
    String.raw`(?:No more (?:sub)?goals|This subproof|Try unfocusing|Focus next goal|All the remaining|You need to go back|\(dependent evars).*)$`,
);
const PROMPT = /^\S+ <(?: |$)/;
const REPORT_START = /^(?:(?:Error|Warning):|File "|Toplevel input)/;
const MESSAGE_START = /^(?:In environment|The |Tactic failure|"[^\n]*"\s*:=)/;
/** A term ends with no dot, and with no category of a warning. */
const PROSE_END = /(?:[^.]\.|\[[a-z-]+(?:,[a-z-]+)+\])$/;
const DEFINED_NAME = new RegExp(String.raw`^(${QUALIFIED_NAME})\s*=(?:\s|$)`, "u");

/** The lines of one goal, message or answer. */
interface Output {
  readonly lines: TextLine[];
  readonly isUnderHeading: boolean;
}

/** A line without coqtop's prompt and what was typed at it; undefined if it has none, as `a < b` has none. */
function afterPrompt(line: TextLine, next: TextLine | undefined): TextLine | undefined {
  const length = line.indent === 0 ? PROMPT.exec(line.text)?.[0].length : undefined;
  if (length === undefined) return undefined;
  const rest = withoutStart(line, length);
  if (GOAL_HEADING.test(rest.text) || REPORT_START.test(rest.text)) return rest;
  const isPrompt = rest.text === "" ? line.startsParagraph || !next || next.startsParagraph : PROSE_END.test(rest.text);
  return isPrompt || line.text.startsWith("Coq <") ? withoutStart(line, line.text.length) : undefined;
}

function outputsOf(lines: readonly TextLine[]): Output[] {
  const outputs: Output[] = [{ lines: [], isUnderHeading: false }];
  lines.forEach((given, at) => {
    const line = afterPrompt(given, lines[at + 1]) ?? given;
    const isHeading = GOAL_HEADING.test(line.text);
    const startsReport = REPORT_START.test(line.text) && !lines[at - 1]?.text.startsWith(">");
    if (line !== given || isHeading || startsReport) outputs.push({ lines: [], isUnderHeading: isHeading });
    if (!isHeading && line.text !== "") outputs.at(-1)?.lines.push(line);
  });
  return outputs;
}

/** A sentence of English can parse as an application, so it is told by its first word and by its end. */
function isMessage(lines: readonly TextLine[], around: Surroundings): boolean {
  const opening = lines[0]?.text ?? "";
  if (REPORT_START.test(opening) || MESSAGE_START.test(opening)) return true;
  const word = /^([A-Z][a-z]+):? [a-z"]/.exec(opening)?.[1];
  const hasQuotes = lines.some(({ text }) => text.includes('"'));
  if (word !== undefined && hasQuotes && !around.isName(word)) return true;
  // A sentence of Coq ends with a dot too, and the terms in it can be made out.
  const { kind, word: command } = readHeader(opening);
  const isCommand = kind !== "script" || ["Check", "Compute", "Goal"].includes(command);
  return /^[A-Z]/.test(opening) && !isCommand && PROSE_END.test(lines.at(-1)?.text ?? "");
}

/** What `Check`, `Compute` and `Print` say: a term, and its type on a line of its own. Prose may follow. */
function answer(lines: readonly TextLine[], around: Surroundings): Passage[] | undefined {
  const [paragraph] = cutAt(lines, ({ startsParagraph, text }, at) => at > 0 && (startsParagraph || text === "where"));
  const [[first, ...value], [colon, ...type]] = cutAt(paragraph, ({ text, indent }) => indent >= 5 && /^: /.test(text));
  if (!first || !colon) return undefined;
  const defined = DEFINED_NAME.exec(first.text);
  // `Print P` and `Check P = Q` can print the same.
  const isDefined = around.isName(defined?.[1] ?? "") && (colon.text !== ": Prop" || around.command === "Print");
  const lead = isDefined ? defined : /^= /.exec(first.text);
  return [
    ...whole([withoutStart(first, lead?.[0].length ?? 0), ...value], "term"),
    ...whole([withoutStart(colon, 1), ...type], "type"),
  ];
}

function passagesIn(text: string, { lines, isUnderHeading }: Output, around: Surroundings): Passage[] {
  const role = isUnderHeading ? "type" : "term";
  if (isUnderHeading || lines.some((line) => GOAL_RULE.test(line.text))) return goal(text, lines, role);
  if (REPORT_START.test(lines[0]?.text ?? "")) return message(text, lines);
  // `About` goes on in prose, which starts with no name and its type.
  if (matchAt(HYPOTHESIS, text, lines[0]?.start ?? 0) && !MESSAGE_START.test(lines[0]?.text ?? "")) {
    const isProse = (line: TextLine): boolean => line.startsParagraph && !matchAt(HYPOTHESIS, text, line.start);
    const [listed, rest] = cutAt(lines, isProse);
    return [...goal(text, listed, role), ...message(text, rest)];
  }
  return answer(lines, around) ?? (isMessage(lines, around) ? message(text, lines) : goal(text, lines, role));
}

/** The terms of a text, in order. */
export function passagesOf(text: string, around: Surroundings): Passage[] {
  return outputsOf(linesOf(text)).flatMap((output) => passagesIn(text, output, around));
}
