import { isModuleLabel } from "../../../resolve/declarations";
import { tokensOf, type Site } from "../../../state/site";
import { shortName } from "../../../syntax/characters";
import { readHeader } from "../../../syntax/outline";
import { bulletEnd } from "../../../syntax/sentences";
import type { Span } from "../../../syntax/source";
import { isScript } from "../../../toolkit/scripts";
import { positionAt } from "../../../workspace/positions";

/** Whether a line before a failure looks like the next sentence, which one with no dot yet has run into. */
function hasRunOn(site: Site, failure: Span): boolean {
  const { sentence } = site;
  const columnOf = ({ start }: Span): number => positionAt(sentence.source, sentence.offset + start).character;
  return tokensOf(site).some(({ kind, text, start }, at, tokens) => {
    const [first, token, before] = [tokens[0], tokens[at], tokens[at - 1]];
    if (!first || !token || !before || start > failure.start || !sentence.text.slice(before.end, start).includes("\n"))
      return false;
    const mayStart = isScript(site)
      ? kind === "identifier" || bulletEnd(text, 0) > 0
      : readHeader(text).kind !== "script";
    return mayStart && columnOf(token) <= columnOf(first);
  });
}

/** Whether the final dot is still to come, or may be that of a qualified name. */
export function isBeingTyped(site: Site, failure: Span): boolean {
  const [name, dot] = tokensOf(site).slice(-2);
  if ((dot?.text !== "." && dot?.text !== "...") || hasRunOn(site, failure)) return true;
  if (name?.kind !== "identifier" || name.end !== dot.start || failure.start < name.start) return false;
  return isModuleLabel(site.state, shortName(name.text));
}
