import { selectionSpans } from "../features/selection";
import { grouping, termAround } from "../toolkit/rewriting/regroup";
import type { Work } from "../toolkit/work";
import { rangeOf } from "../workspace/positions";
import type { Context } from "./context";
import type { At, Range, TextEdit } from "./data";

export interface Grouping {
  /** The whole term around a place, with every parenthesis; undefined if there is none, or it does not parse. */
  parenthesize(at: At): Work<TextEdit | undefined>;
  /** What Expand Selection goes through, from the token to the sentence. */
  selections(at: At): Work<Range[]>;
}

/** @internal */
export function groupings(context: Context): Grouping {
  return {
    *parenthesize(at) {
      const cursor = yield* context.cursor(at);
      if (!cursor || cursor.analysis.failure) return undefined;
      const { site } = cursor.analysis;
      const root = termAround(site, cursor.offset - site.sentence.offset);
      const edit = root && grouping(site, root);
      return edit && { range: rangeOf(site.place(edit)), newText: edit.text };
    },
    *selections(at) {
      const cursor = yield* context.cursor(at);
      return cursor ? selectionSpans(cursor).map((span) => rangeOf(cursor.analysis.site.place(span))) : [];
    },
  };
}
