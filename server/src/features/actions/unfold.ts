// Replaces a use by what it stands for.
//
//     Check a ‸< b < c.    →    Check a < b /\ b < c.

import { replace } from "../../toolkit/edits";
import { ifWritable } from "../../toolkit/printing/expansion";
import { rewriteUse } from "../../toolkit/rewriting/unfold";
import { quoted } from "../../toolkit/wording/words";
import type { Action } from "./action";

export const unfold: Action = {
  kind: "refactor.inline",
  isCommon: true,
  keepsMeaning: true,
  offers({ cursor: { document, analysis, target } }) {
    if (target?.kind !== "use") return [];
    const { use } = target;
    const { site } = analysis;
    const edit = ifWritable(() =>
      rewriteUse(analysis, use, document.isHypothesisAt(document.indexAt(site.sentence.offset))),
    );
    if (!edit) return [];
    const title = `Unfold ${use.kind === "abbreviation" ? "abbreviation" : "notation"} ${quoted(use.key)}`;
    // The term is another tree now. `rewriteUse` has held each of its parts to the same sense.
    return [{ title, edits: [replace(site, edit, edit.text)], meant: [site.place()] }];
  },
};
