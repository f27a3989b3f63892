// Shows how a term is grouped, writes that out, or takes away the parentheses that say nothing.
//
//     Check 1 ‸+ 2 * 3 = 7.    ⇄    Check (1 + (2 * 3)) = 7.
import type { Action, Edit } from "../../toolkit/action";
import { tokenAt, type Cursor } from "../../toolkit/cursor";
import { addedParentheses, grouping, removedParentheses, termAround } from "../../toolkit/rewriting/regroup";

/** Editors ask at each move of the cursor, and nobody reads a longer term by its parentheses. */
const MAX_SENTENCE_LENGTH = 5_000;

/** On a use or a parenthesis. The first has a message in the place of edits. */
export function groupingActions(cursor: Cursor): Action[] {
  const { site } = cursor.analysis;
  const { offset, text } = site.sentence;
  const isOnGrouping = cursor.target?.kind === "use" || ["(", ")"].includes(tokenAt(cursor)?.text ?? "");
  const root =
    isOnGrouping && text.length <= MAX_SENTENCE_LENGTH ? termAround(site, cursor.offset - offset) : undefined;
  if (!root) return [];
  const rewriting = (title: string, edits: readonly Edit[]): Action[] => {
    const moved = edits.map((edit) => ({ ...edit, start: offset + edit.start, end: offset + edit.end }));
    return edits.length > 0 ? [{ title, kind: "refactor.rewrite", edits: moved }] : [];
  };
  const adding = rewriting("Add every parenthesis", addedParentheses(site, root));
  return [
    ...adding.map((): Action => ({
      title: "Show grouping",
      kind: "quickfix",
      edits: [],
      message: grouping(site, root).text,
    })),
    ...adding,
    ...rewriting("Remove the parentheses that are not needed", removedParentheses(site, root)),
  ];
}
