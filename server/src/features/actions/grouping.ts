// Shows how a term is grouped, writes that out, or takes away the parentheses that say nothing.
//
//     Check 1 ‸+ 2 * 3 = 7.    ⇄    Check (1 + (2 * 3)) = 7.

import type { Site } from "../../state/site";
import type { Term } from "../../syntax/terms/term";
import { tokenAt, type Cursor } from "../../toolkit/cursor";
import { replace, type Replacement } from "../../toolkit/edits";
import { addedParentheses, grouping, removedParentheses, termAround } from "../../toolkit/rewriting/regroup";
import type { Action } from "./action";

/** Nobody reads a longer term by its parentheses. */
const MAX_SENTENCE_LENGTH = 5_000;

/** The whole term, if the cursor is on a use or a parenthesis. */
function termAt(cursor: Cursor): Term | undefined {
  const { site } = cursor.analysis;
  const { offset, text } = site.sentence;
  const isOnGrouping = cursor.target?.kind === "use" || ["(", ")"].includes(tokenAt(cursor)?.text ?? "");
  return isOnGrouping && text.length <= MAX_SENTENCE_LENGTH ? termAround(site, cursor.offset - offset) : undefined;
}

function rewriting(title: string, rewrite: (site: Site, root: Term) => Replacement[]): Action {
  return {
    kind: "refactor.rewrite",
    isCommon: true,
    keepsMeaning: true,
    offers({ cursor }) {
      const [{ site }, root] = [cursor.analysis, termAt(cursor)];
      const edits = root ? rewrite(site, root).map((each) => replace(site, each, each.text)) : [];
      return edits.length > 0 ? [{ title, edits }] : [];
    },
  };
}

export const showGrouping: Action = {
  kind: "quickfix",
  isCommon: true,
  offers({ cursor }) {
    const [{ site }, root] = [cursor.analysis, termAt(cursor)];
    return root && addedParentheses(site, root).length > 0
      ? [{ title: "Show grouping", message: grouping(site, root).text }]
      : [];
  },
};

export const addParentheses = rewriting("Add every parenthesis", addedParentheses);
export const removeParentheses = rewriting("Remove the parentheses that are not needed", removedParentheses);
