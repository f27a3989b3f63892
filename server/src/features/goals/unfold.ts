import type { Use } from "../../resolve/uses";
import type { Replacement } from "../../toolkit/edits";
import { ifWritable } from "../../toolkit/printing/expansion";
import { rewriteUse } from "../../toolkit/rewriting/unfold";
import type { TextTerm } from "./read-text";

/** The edit, within a printed term, that unfolds one use; undefined unless the term then means the same. */
export function unfoldedIn({ term, analysis, isHypothesis }: TextTerm, use: Use): Replacement | undefined {
  const edit = ifWritable(() => rewriteUse(analysis, use, isHypothesis, (text) => term.withText(text)));
  // The whole term needs none of the parentheses that it would in a tactic.
  const isWhole = edit?.start === 0 && edit.end === term.sentence.text.length;
  const [root] = isWhole ? term.withText(edit.text).terms : [];
  return edit && root?.kind === "parenthesized" ? { ...edit, text: edit.text.slice(1, -1) } : edit;
}
