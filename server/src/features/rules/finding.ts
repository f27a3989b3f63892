import type { Analysis } from "../../resolve/analysis";
import type { Site } from "../../state/site";
import type { Span } from "../../syntax/source";
import type { Action, Edit } from "../../toolkit/action";
import type { LibrarySearch } from "../../toolkit/search/library-search";
import type { Related } from "../../toolkit/wording";
import type { Work } from "../../toolkit/work";
import type { Document } from "../../workspace/document";
import type { Code } from "./codes";

export type Severity = "error" | "warning" | "information";

export interface Explanation {
  readonly message: string;
  readonly related?: readonly Related[];
}

/**
 * Trouble in one sentence. It is kept while the sentence is, so whatever depends on offsets is worked out on demand.
 */
export interface Finding {
  readonly code: Code;
  readonly severity: Severity;
  readonly span: Span;
  /** Whether more letters at the end of the span could cure it. */
  readonly isUnfinished?: boolean;
  explain(): Explanation;
  /** The best first. */
  fixes?(): Action[] | Work<Action[]>;
}

/** Looks for one kind of trouble in a sentence. */
export type Check = (document: Document, analysis: Analysis, search: LibrarySearch) => Finding[] | Work<Finding[]>;

/** The same for a sentence that stops parsing at `failure`. */
export type SyntaxCheck = (
  document: Document,
  analysis: Analysis,
  failure: Span,
  search: LibrarySearch,
) => Finding[] | Work<Finding[]>;

/**
 * Coq blames a command as a whole. This narrows that to a part of it, as long as the line stays the command's first.
 */
export function blame({ sentence }: Site, part: Span): Span {
  const lineEnd = sentence.text.indexOf("\n");
  return lineEnd < 0 || part.start < lineEnd ? part : { start: 0, end: part.end };
}

export function replace({ sentence: { offset } }: Site, { start, end }: Span, text: string): Edit {
  return { start: offset + start, end: offset + end, text };
}

export function insert(site: Site, at: number, text: string): Edit {
  return replace(site, { start: at, end: at }, text);
}

export function quickFix(title: string, ...edits: Edit[]): Action {
  return { title, kind: "quickfix", edits };
}
