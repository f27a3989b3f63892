// Reads a use in one of the other scopes that have a meaning for it, the likeliest first.
//
//     Check a ‸+ b.    →    Check (a + b)%Z.

import { isScoped, type ScopedUse } from "../../resolve/uses";
import type { Cursor } from "../../toolkit/cursor";
import { candidatesOf, keyOn, likeliestFirst } from "../../toolkit/keys";
import { symbolOf } from "../../toolkit/reread";
import { shownUse } from "../../toolkit/wording/notations";
import { quoted } from "../../toolkit/wording/words";
import type { Action } from "./action";

/** Each offer reads the sentence again. */
const MAX_SENTENCE_LENGTH = 20_000;

/** Those that the file has named above come before those that are merely there. */
function rivalScopes({ document, analysis }: Cursor, use: ScopedUse): string[] {
  const rivals = candidatesOf(analysis.state, use).flatMap(({ scope }) =>
    scope && scope !== use.choice.meaning?.scope ? [scope] : [],
  );
  const index = document.indexAt(analysis.site.sentence.offset);
  const above = Array.from({ length: Math.min(index, NEARBY) }, (_, back) => document.analysis(index - back - 1));
  const scopeMentions = [analysis, ...above].flatMap((each) => each?.scopeMentions ?? []);
  return likeliestFirst({ state: analysis.state, scopeMentions }, rivals);
}

/** How many sentences above the cursor tell which scopes the user works with. */
const NEARBY = 50;

export const chooseScope: Action = {
  kind: "refactor.rewrite",
  isCommon: true,
  most: 3,
  *offers({ cursor }) {
    const { analysis, target } = cursor;
    const { site } = analysis;
    const use = target?.kind === "use" ? target.use : undefined;
    if (!use || !isScoped(use) || !use.choice.meaning || site.sentence.text.length > MAX_SENTENCE_LENGTH) return;
    for (const scope of rivalScopes(cursor, use)) {
      const { key, edits } = keyOn(analysis, use, scope) ?? {};
      const title = `Use the ${quoted(shownUse(analysis, use), 30)} of ${scope} here, with ${key}`;
      if (edits) yield { title, edits, meant: [site.place(symbolOf(use))] };
    }
  },
};
