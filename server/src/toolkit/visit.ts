import type { Site } from "../state/site";
import type { Span } from "../syntax/source";
import type { Document } from "../workspace/document";
import type { Workspace } from "../workspace/workspace";
import { patiently, type Work } from "./work";

export const EVERYWHERE: Span = { start: 0, end: Infinity };

/** Gathers results from the sentences that touch a range of a document, pausing after each. */
export function* visitSentences<T>(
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

/**
 * Gathers results from the open documents, then from the other files, until there are `limit` of them. A document that
 * is edited meanwhile is visited again, so the search need only be dropped if another file requires that one.
 */
export function* visitWorkspace<T>(
  { workspace, paths }: SearchArea,
  visit: (document: Document) => Work<readonly T[]>,
  limit = Infinity,
): Work<T[]> {
  const visits = new Map<string | Document, { readonly text: string; readonly results: readonly T[] }>();
  const keyOf = (document: Document): string | Document => document.path ?? document;
  let count = 0;
  function* visitOnce(document: Document): Work<void> {
    const { text } = document;
    const earlier = visits.get(keyOf(document));
    if (earlier?.text === text) return;
    const work = visit(document);
    // The sentences that it holds may be gone after an edit.
    while (document.text === text) {
      const step = work.next();
      if (step.done) {
        count += step.value.length - (earlier?.results.length ?? 0);
        return void visits.set(keyOf(document), { text, results: step.value });
      }
      yield step.value;
    }
  }
  function* visitOpen(): Work<void> {
    const isDue = (document: Document): boolean => visits.get(keyOf(document))?.text !== document.text;
    for (let next; (next = workspace.openDocuments().find(isDue));) yield* visitOnce(next);
  }
  yield* patiently(visitOpen);
  const files = workspace.sourceFiles(paths);
  for (const [done, file] of files.entries()) {
    if (count >= limit) break;
    const progress = { done, total: files.length };
    yield progress;
    yield* patiently(function* () {
      const document = workspace.read(file);
      if (!("problem" in document)) yield* visitOnce(document);
    }, progress);
  }
  yield* patiently(visitOpen);
  return [...visits.values()].flatMap(({ results }) => results).slice(0, limit);
}
