import { lazy } from "../../state/lazy";
import type { Action } from "../../toolkit/action";
import type { Cursor } from "../../toolkit/cursor";
import { ifWritable } from "../../toolkit/printing/expansion";
import { rewriteUse } from "../../toolkit/rewriting/unfold";
import { quoted } from "../../toolkit/wording";
import { hypothesesBefore } from "../../workspace/proof-context";

/**
 * Replaces the use at the cursor by what it stands for.
 *
 *     Check a < b < c.    →    Check a < b /\ b < c.
 */
export function unfoldActions({ document, analysis, target }: Cursor): Action[] {
  if (target?.kind !== "use") return [];
  const { use } = target;
  const { offset } = analysis.site.sentence;
  const hypotheses = lazy(() => {
    const index = document.indexAt(offset);
    return hypothesesBefore(
      Array.from({ length: index }, (_, each) => document.site(each) ?? analysis.site),
      index,
    );
  });
  const edit = ifWritable(() => rewriteUse(analysis, use, (name) => hypotheses()(name)));
  if (!edit) return [];
  const title = `Unfold ${use.kind === "abbreviation" ? "abbreviation" : "notation"} ${quoted(use.key)}`;
  return [{ title, kind: "refactor.inline", edits: [{ ...edit, start: offset + edit.start, end: offset + edit.end }] }];
}
