// Coq within Markdown and LaTeX. As for coq-lsp, a block lies between two lines that hold nothing but its marks.
import type { Prose, Span } from "./source";

interface Format {
  /** The files that coq-lsp checks, which belong to a project as its `.v` files do. */
  readonly checked: RegExp;
  /** Those, and the ones that are read only when they are named. */
  readonly named: RegExp;
  readonly opening: RegExp;
  readonly closing: RegExp;
}

const FORMATS: readonly Format[] = [
  { checked: /\.mv$/, named: /\.(?:mv|md|markdown)$/i, opening: /^```(?:coq|rocq)$/, closing: /^```$/ },
  {
    checked: /\.(?:lv|v\.tex)$/,
    named: /\.(?:lv|v\.tex|tex)$/i,
    opening: /^\\begin\{(?:coq|rocq)\}$/,
    closing: /^\\end\{(?:coq|rocq)\}$/,
  },
];

export const LITERATE_PATTERNS = ["*.mv", "*.lv", "*.v.tex"];

/** Whether a search of a folder reads this file. */
export function holdsCoq(name: string): boolean {
  return name.endsWith(".v") || FORMATS.some(({ checked }) => checked.test(name));
}

/** Whether a file that is named is Coq's, in whole or in its blocks, and so may be written to. */
export function mayHoldCoq(name: string): boolean {
  return withoutEnding(name) !== name;
}

/** A file's name or path without the ending that tells its format. */
export function withoutEnding(name: string): string {
  return name.replace(FORMATS.find(({ named }) => named.test(name))?.named ?? /\.v$/, "");
}

function blocksIn(text: string, { opening, closing }: Format): Span[] {
  const blocks: Span[] = [];
  let start: number | undefined;
  for (const { index, 0: line } of text.matchAll(/[^\r\n]+(?:\r\n?|\n)?/g)) {
    // An editor's byte-order mark comes as a blank.
    const mark = (index === 0 ? line.replace(/^[ \ufeff]/, "") : line).trimEnd();
    if (start === undefined) start = opening.test(mark) ? index + line.length : undefined;
    else if (closing.test(mark)) {
      blocks.push({ start, end: index });
      start = undefined;
    }
  }
  return start === undefined ? blocks : [...blocks, { start, end: text.length }];
}

/** What Coq reads of a file. Blanks stand for the prose, so that every position stays what it is. */
export function codeOf(path: string | undefined, written: string): { text: string; prose: Prose | undefined } {
  const format = FORMATS.find(({ named }) => named.test(path ?? ""));
  if (!format) return { text: written, prose: undefined };
  const blocks = blocksIn(written, format);
  const pieces = [...blocks, undefined].flatMap((block, at) => [
    written.slice(blocks[at - 1]?.end, block?.start).replace(/[^\r\n]+/g, ({ length }) => " ".repeat(length)),
    block ? written.slice(block.start, block.end) : "",
  ]);
  return { text: pieces.join(""), prose: { written, blocks } };
}

/** Whether a stretch of a file lies within one block. The line of a closing mark is outside from its start. */
export function isCode(prose: Prose | undefined, { start, end }: Span): boolean {
  const isOpen = (block: Span): boolean => block.end === prose?.written.length;
  return (
    prose?.blocks.some((block) => block.start <= start && end <= block.end && (start < block.end || isOpen(block))) ??
    true
  );
}
