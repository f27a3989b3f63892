import { hoverAt } from "../features/hover/hover-at";
import type { Cursor } from "../toolkit/cursor";
import { toPlainText } from "../toolkit/render";
import { withTargets, type Block } from "../toolkit/rich-text";
import { rangeIn } from "../workspace/positions";
import type { Context } from "./context";
import type { Location, Range } from "./data";

export interface Hover {
  /** For a use, its whole term. */
  readonly range: Range;
  readonly blocks: readonly Block<Location>[];
  readonly text: string;
  /** What is unknown, if the answer depends on it. The blocks say so too. */
  readonly doubt: string | null;
}

/** @internal */
export function plainHover(context: Context, cursor: Cursor, found = hoverAt(cursor)): Hover | undefined {
  if (!found) return undefined;
  return {
    range: rangeIn(cursor.analysis.site.sentence, found.span),
    blocks: withTargets(found.blocks, (place) => context.locationOf(place)),
    text: toPlainText(found.blocks),
    doubt: found.doubt ?? null,
  };
}
