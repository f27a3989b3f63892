import type { State } from "../../state/state";
import type { Sentence, Span } from "../../syntax/source";
import { authorComment } from "../../toolkit/author-comment";
import { doubtLine } from "../../toolkit/doubt";
import { toMarkdown } from "../../toolkit/render";
import { clipped, type Block, type Line } from "../../toolkit/rich-text";
import { Brevity, type View } from "../../toolkit/wording/view";

export interface Hover {
  /** Within the cursor's sentence. */
  readonly span: Span;
  readonly blocks: readonly Block[];
  /** What is unknown, if the answer depends on it. */
  readonly doubt?: string | undefined;
}

/** A hover that can be written at several lengths. The author's comment on `declaration` goes between its parts. */
export interface Outline {
  readonly declaration?: Sentence | undefined;
  answer(view: View): Block[];
  details(view: View): Block[];
}

/** In Markdown, without the targets of links or the author's comment. */
const MAX_LENGTH = 450;
const MAX_DOUBT = 70;
const MAX_COMMENT_PARAGRAPHS = 5;
const NO_COQ = "No Coq was found: this rests on Notascope's built-in files, which hold a part of the standard library.";

/** An outline with one more line at the end of its answer. */
export function withLine(outline: Outline, line: ((view: View) => Line) | undefined): Outline {
  return line
    ? {
        ...outline,
        answer: (view) =>
          [...outline.answer(view), line(view)].filter((block) => !("length" in block) || block.length > 0),
      }
    : outline;
}

/** The doubt follows the answer's title and its code. */
export function withDoubt(blocks: readonly Block[], doubt: string | undefined): Block[] {
  const at = blocks[1] && "coq" in blocks[1] ? 2 : 1;
  return doubt === undefined ? [...blocks] : blocks.toSpliced(at, 0, doubtLine(doubt));
}

/** The fullest form of a hover that is short enough to take in at a glance. */
export function fittedHover(outline: Outline, state: State, doubt: string | undefined): Block[] {
  const comment = outline.declaration ? authorComment(outline.declaration).slice(0, MAX_COMMENT_PARAGRAPHS) : [];
  const note = outline.declaration?.source.builtin ? [[NO_COQ]] : [];
  for (let step = 0; ; step++) {
    const view = { state, brevity: Math.min(step, Brevity.utmost) };
    const answer = withDoubt(outline.answer(view), doubt && step >= Brevity.utmost ? clipped(doubt, MAX_DOUBT) : doubt);
    // Where that is not enough, whole paragraphs go, and the last one, which leads to Locate, goes last.
    const details = outline.details(view).slice(step - view.brevity);
    const around = (quoted: Line[]): Block[] => [...answer, ...(comment.length > 0 ? [{ quoted }] : []), ...details];
    const isLast = step >= Brevity.utmost && details.length === 0;
    if (isLast || toMarkdown(around([[]])).length <= MAX_LENGTH) return [...around(comment), ...note];
  }
}
