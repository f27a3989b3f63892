import { cursorAt } from "../features/cursor";
import { hoverAt } from "../features/hover/hover-at";
import { toPlainText } from "../features/render";
import type { Workspace } from "../workspace/workspace";
import { complain, NOTHING_FOUND, print, UsageError } from "./output";
import { readPlace } from "./place";

/** Prints the hover at a place, and returns the exit status. */
export function explain(workspace: Workspace, place: string): number {
  if (!/.:\d+:\d+:?$/s.test(place))
    throw new UsageError(`${place} is not a place. Write FILE:LINE:COLUMN, as in Plus.v:5:23.`);
  const { document, offset } = readPlace(workspace, place);
  const cursor = cursorAt(document, offset);
  const hover = cursor && hoverAt(cursor);
  if (hover) print([toPlainText(hover.blocks)]);
  else complain(`${place}: there is no notation or scope here.`);
  return hover ? 0 : NOTHING_FOUND;
}
