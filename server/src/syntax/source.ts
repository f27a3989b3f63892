/** A range of UTF-16 offsets, counted from the start of its sentence so that edits above do not move it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What a Markdown or LaTeX file has besides its Coq. */
export interface Prose {
  /** The whole file. */
  readonly written: string;
  /** The lines of Coq, by offsets from the start of the file. */
  readonly blocks: readonly Span[];
}

/** A `.v` file. An open document keeps one `Source` and replaces its text on each edit. */
export interface Source {
  /** Undefined for a document that was never saved. */
  readonly path: string | undefined;
  readonly library: string;
  /** One of the interface files that stand in for Coq's library. */
  readonly builtin: boolean;
  /** For a file that is run by `Load`, the file that holds that command. */
  readonly loadedBy?: Source;
  text: string;
  /** In a Markdown or LaTeX file, whose `text` has blanks in its place. */
  prose?: Prose | undefined;
}

export interface Sentence {
  readonly source: Source;
  /** The offset in the source's current text; an edit above the sentence moves it. */
  offset: number;
  readonly text: string;
}

export interface Place extends Span {
  readonly sentence: Sentence;
}

export function placeOf(sentence: Sentence, span: Span = { start: 0, end: sentence.text.length }): Place {
  return { sentence, start: span.start, end: span.end };
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
