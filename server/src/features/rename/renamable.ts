import type { Analysis } from "../../resolve/analysis";
import type { Site } from "../../state/site";
import { tokenize, type Token } from "../../syntax/lexer";
import type { Place, Span } from "../../syntax/source";
import type { Edit } from "../../toolkit/action";
import type { Document } from "../../workspace/document";

/** Ends a renaming that would not be safe. */
export class Refusal extends Error {
  constructor(
    readonly place: Place,
    reason: string,
  ) {
    super(reason);
  }
}

/** A symbol, an abbreviation, a scope or a key. */
export interface Renamable {
  readonly name: string;
  /** The name under the cursor. */
  readonly place: Place;
  /** Only the files that load this can be concerned. */
  readonly declaration: Place;
  readonly isScope?: boolean;
  /** Gives the edits for a sentence. Of `all` the documents that hold the name, those `concerned` load its declaration. */
  plan(newName: string, concerned: readonly Document[], all: readonly Document[]): (analysis: Analysis) => Edit[];
}

/** Replaces the end of a span, so that `M.name` keeps its qualifier and `%key` its sign. */
export function replaceEnd({ sentence }: Site, { end }: Span, name: string, newName: string): Edit {
  return { start: sentence.offset + end - name.length, end: sentence.offset + end, text: newName };
}

export function tokensOf(site: Site): Token[] {
  return tokenize(site.sentence.text, site.termState.grammar);
}
