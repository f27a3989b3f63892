// The terms within the sentences of an error or a warning.
import type { Span } from "../../../syntax/source";
import { conclusion, hypotheses, HYPOTHESIS } from "./goal";
import { cutAt, linesOf, matchAt, whole, type Passage, type TextLine } from "./lines";

const ENVIRONMENT = /(?:^|\s)In environment:?$/;
/** What a sentence quotes after these words is a pattern, a file or a string. */
const BEFORE_NO_TERM = /\b[Nn]otations?\b|\b(?:[Ff]ile|string|key|token|keyword)\s+$/;
const TACTIC_FAILURE = /\bTactic\s+failure\b/;
const OPENING = /[\p{Ps}⌜⎡]/u;
const CLOSING = /[\p{Pe}⌝⎤]/u;
const KEY = /%\w+/y;

/** Coq does not escape the strings inside a quoted term, so a quote opens or closes by what stands around it. */
function quotations(text: string, { start: from, end: to }: Span): Span[] {
  const spans: Span[] = [];
  let [depth, start] = [0, 0];
  for (let at = text.indexOf('"', from); at >= 0 && at < to; at = text.indexOf('"', at + 1)) {
    const [before, after] = [text.charAt(at - 1), text.charAt(at + 1)];
    const isEmptyString = before === " " && after === '"';
    const opens =
      depth === 0 || isEmptyString || (/[^\s.,;:)\]}"%]/.test(after) && /[^\p{L}\p{N}_')\]}]/u.test(before));
    depth += opens ? 1 : -1;
    if (opens && depth === 1) start = at + 1;
    if (depth === 0) spans.push({ start, end: at });
  }
  return spans;
}

/** A message that has come to speak of notations quotes only patterns from there on. */
function quotedTerms(text: string, within: Span): Span[] {
  let [done, isOfNotations] = [within.start, false];
  return quotations(text, within).filter(({ start, end }) => {
    const before = text.slice(done, start - 1);
    done = end;
    if (/\b(?:Error|Warning):/.test(before)) isOfNotations = false;
    const words = BEFORE_NO_TERM.exec(before.split(/\b(?:Error|Warning):/).at(-1) ?? "")?.[0];
    const isDeclared = matchAt(/"\s*:=/y, text, end) !== null;
    isOfNotations ||= isDeclared || /otation/.test(words ?? "");
    const isCommand = text[end - 1] === "." && text[end - 2] !== ".";
    return words === undefined && !isOfNotations && !isCommand;
  });
}

/** Ltac's `fail` prints a term with no quotes: in parentheses, or else closed and with a key. */
function bracketedTerms(text: string, { start: from, end: to }: Span): Span[] {
  const spans: Span[] = [];
  let [depth, start, isQuoted] = [0, 0, false];
  for (let at = from; at < to; at++) {
    const character = text.charAt(at);
    if (character === '"') isQuoted = !isQuoted;
    if (isQuoted) continue;
    if (OPENING.test(character) && depth++ === 0) start = at;
    if (!CLOSING.test(character) || depth === 0 || --depth > 0) continue;
    const key = matchAt(KEY, text, at + 1)?.[0] ?? "";
    const isTerm = text[start] === "(" ? !matchAt(/\(level \d+\)/y, text, start) : key !== "";
    if (isTerm) spans.push({ start, end: at + 1 + key.length });
  }
  return spans;
}

/** ssreflect sets a term in parentheses on lines of its own, further in than the prose. */
function displayedTerms(lines: readonly TextLine[]): Span[] {
  const margin = lines[0]?.indent ?? 0;
  // `Locate` sets its remarks in that way too.
  if (lines.some(({ text }) => /"\s*:=/.test(text))) return [];
  return lines.flatMap((line, at) => {
    if (line.indent <= margin || !line.text.startsWith("(") || (lines[at - 1]?.indent ?? 0) > margin) return [];
    return whole(cutAt(lines.slice(at), ({ indent }) => indent <= margin)[0], "term");
  });
}

function prose(text: string, lines: readonly TextLine[]): Passage[] {
  const [all] = whole(lines, "term");
  if (!all) return [];
  const failure = text.slice(all.start, all.end).search(TACTIC_FAILURE);
  const bracketed = failure < 0 ? [] : bracketedTerms(text, { ...all, start: all.start + failure });
  const terms = [...quotedTerms(text, all), ...bracketed, ...displayedTerms(lines)].sort((a, b) => a.start - b.start);
  let done = 0;
  return terms.flatMap((term) => {
    if (term.start < done) return [];
    done = term.end;
    return conclusion(text, linesOf(text, term), "quotation");
  });
}

/** Whether a line can only go on with the term of the line above, however it is indented. */
function continues({ text }: TextLine, above: TextLine | undefined): boolean {
  return /^(?:\||(?:end|with)\b)/.test(text) || /(?:,|=>|:=?)$/.test(above?.text ?? "");
}

export function message(text: string, given: readonly TextLine[]): Passage[] {
  // coqtop quotes the command that failed, and marks a part of it.
  const echo = given.findLastIndex((line) => /^>\s*\^+$/.test(line.text));
  const lines = given[0]?.text.startsWith("Toplevel input") ? given.slice(echo + 1) : given;
  const heading = lines.findIndex((line) => ENVIRONMENT.test(line.text));
  if (heading < 0) return prose(text, lines);
  const below = lines.slice(heading + 1);
  const margin = below[0]?.indent ?? 0;
  const [context, rest] = cutAt(
    below,
    (line, at) => line.indent <= margin && !matchAt(HYPOTHESIS, text, line.start) && !continues(line, below[at - 1]),
  );
  return [...prose(text, lines.slice(0, heading)), ...hypotheses(text, context, margin), ...prose(text, rest)];
}
