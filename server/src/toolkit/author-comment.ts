import type { Sentence } from "../syntax/source";
import { commentEnd } from "../syntax/trivia";
import { code, type Line } from "./rich-text";

/** How far above a declaration its comment may start. */
const LOOK_BACK = 4000;

/** The comment that ends just above a sentence. One that follows other text on its line speaks of that text. */
function commentAbove({ source, offset }: Sentence): string | undefined {
  const from = Math.max(0, offset - LOOK_BACK);
  const before = (from === 0 ? "\n" : "") + source.text.slice(from, offset).trimEnd();
  if (!before.endsWith("*)")) return undefined;
  const starts = [...before.matchAll(/[\r\n][ \t]*(?=\(\*)/g)].map(({ index, 0: blank }) => index + blank.length);
  const start = starts.findLast((at) => commentEnd(before, at) === before.length);
  return start === undefined ? undefined : before.slice(start);
}

function commentBeside({ source, offset, text }: Sentence): string | undefined {
  const after = source.text.slice(offset + text.length, offset + text.length + LOOK_BACK).replace(/^[ \t]+/, "");
  return after.startsWith("(*") ? after.slice(0, Math.max(0, commentEnd(after, 0))) : undefined;
}

/** Coqdoc's `[code]`, in which brackets nest. */
function withCode(paragraph: string): Line {
  return paragraph.split(/\[((?:[^[\]]|\[[^[\]]*\])+)\]/).map((piece, at) => (at % 2 === 0 ? piece : code(piece)));
}

/** The paragraphs of the `(** … *)` comment on a declaration. A heading is about a whole part, and is left out. */
export function authorComment(declaration: Sentence): Line[] {
  const comment = [commentBeside(declaration), commentAbove(declaration)].find((each) => /^\(\*\*\s/.test(each ?? ""));
  return (comment?.slice(3, -2).replace(/(?<!\*)\*+$/, "") ?? "")
    .replace(/^[ \t]*\*{1,4}[ \t].*/, "")
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, " ").trim())
    .filter((paragraph) => paragraph !== "")
    .map(withCode);
}
