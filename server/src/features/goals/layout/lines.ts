import type { Span } from "../../../syntax/source";

/** A stretch of the text that holds one term. */
export interface Passage extends Span {
  /**
   * `definition` is `value : type`. `proposition` is read by the Iris proof mode. `quotation` stands within prose, and
   * need not be a term.
   */
  readonly role: "term" | "type" | "definition" | "proposition" | "quotation";
  /** The hypotheses that it declares. */
  readonly names?: readonly string[];
  /** The hypotheses before it belong to another goal. */
  readonly startsContext?: boolean;
}

export interface TextLine extends Span {
  readonly indent: number;
  /** Without the blanks around it. */
  readonly text: string;
  /** An empty line comes before it. */
  readonly startsParagraph: boolean;
}

export const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{Mn}_']*`;
export const QUALIFIED_NAME = String.raw`${NAME}(?:\.${NAME})*`;

/** The lines of a stretch of text that are not empty. */
export function linesOf(text: string, { start, end }: Span = { start: 0, end: text.length }): TextLine[] {
  const lines: TextLine[] = [];
  for (const { index, 1: blanks = "", 2: line = "" } of text.slice(start, end).matchAll(/^([ \t]*)(\S(?:.*\S)?)/gm)) {
    const from = start + index + blanks.length;
    const startsParagraph = /\n[^]*\n/.test(text.slice(lines.at(-1)?.end ?? start, from));
    lines.push({ start: from, end: from + line.length, indent: blanks.length, text: line, startsParagraph });
  }
  return lines;
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function whole(lines: readonly TextLine[], role: Passage["role"]): Passage[] {
  const [first, last] = [lines[0], lines.at(-1)];
  return first && last ? [{ start: first.start, end: last.end, role }] : [];
}

export function withoutStart(line: TextLine, length: number): TextLine {
  const text = line.text.slice(length).trimStart();
  return { ...line, start: line.end - text.length, text };
}

/** The lines before the first that passes a test, and the others. */
export function cutAt(
  lines: readonly TextLine[],
  isCut: (line: TextLine, at: number) => boolean,
): [readonly TextLine[], readonly TextLine[]] {
  const at = lines.findIndex(isCut);
  return at < 0 ? [lines, []] : [lines.slice(0, at), lines.slice(at)];
}

/** The lines between those that start with a rule. What follows a rule on its line is a line of the next part. */
export function splitAt(rule: RegExp, lines: readonly TextLine[]): { parts: TextLine[][]; margin: number } {
  const parts: TextLine[][] = [[]];
  let margin = 0;
  for (const line of lines) {
    const length = rule.exec(line.text)?.[0].length ?? 0;
    if (length > 0) {
      parts.push([]);
      margin = line.indent;
    }
    if (length < line.text.length) parts.at(-1)?.push(withoutStart(line, length));
  }
  return { parts, margin };
}
