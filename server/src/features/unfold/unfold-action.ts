import { lazy } from "../../state/lazy";
import { hypothesesBefore } from "../../workspace/proof-context";
import type { Action } from "../action";
import type { Cursor } from "../cursor";
import { quoted } from "../diagnostics/wording";
import { ifWritable } from "./expansion";
import { rewriteUse } from "./rewrite";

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
