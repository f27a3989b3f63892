import type { Site } from "../state/site";
import type { Span } from "../syntax/source";
import type { Document } from "../workspace/document";
import type { Workspace } from "../workspace/workspace";
import type { Work } from "./work";

export const EVERYWHERE: Span = { start: 0, end: Infinity };

/** A quick test for a text that holds a toggle, in any of its spellings. */
export const MAY_TOGGLE = /\b(?:Enable|Disable|Activate|Deactivate|Toggle|Tune)\s/;

/** Gathers results from the sentences that touch a range of a document, pausing after each. */
export function* sweepSentences<T>(
  document: Document,
  range: Span,
  visit: (site: Site, index: number) => readonly T[],
): Work<T[]> {
  const results: T[] = [];
  yield* document.runTo(range.end);
  for (let index = 0, site = document.site(0); site; site = document.site(++index)) {
    const { offset, text } = site.sentence;
    if (offset > range.end) break;
    if (offset + text.length >= range.start) for (const result of visit(site, index)) results.push(result);
    yield;
  }
  return results;
}

/** Where a search of the workspace looks, besides the open documents. */
export interface SearchArea {
  readonly workspace: Workspace;
  /** Folders, or files. */
  readonly paths: readonly string[];
}

/** Gathers results from the open documents, then from the other files, until there are `limit` of them. */
export function* sweepWorkspace<T>(
  { workspace, paths }: SearchArea,
  visit: (document: Document) => Work<readonly T[]>,
  limit = Infinity,
): Work<T[]> {
  const open = workspace.openIds().flatMap((id) => workspace.get(id) ?? []);
  const all = [...open, ...workspace.sourceFiles(paths)];
  const seen = new Set<string | Document>();
  const results: T[] = [];
  for (const [done, each] of all.entries()) {
    if (results.length >= limit) break;
    yield { done, total: all.length };
    const document = typeof each === "string" ? workspace.read(each) : each;
    if ("problem" in document || seen.has(document.path ?? document)) continue;
    seen.add(document.path ?? document);
    for (const result of yield* visit(document)) results.push(result);
  }
  return results.slice(0, limit);
}
