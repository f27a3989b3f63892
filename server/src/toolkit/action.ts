/** Offsets are from the start of the document. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A change to another file than the one that the action is offered in. */
export interface FileChange {
  readonly path: string;
  /** The text that the edits apply to; undefined if the file is to be created. */
  readonly text: string | undefined;
  readonly edits: readonly Edit[];
}

/** Something that the user can have done to a document. */
export interface Action {
  readonly title: string;
  readonly kind: "quickfix" | "refactor.rewrite" | "refactor.inline";
  readonly edits: readonly Edit[];
  readonly otherFile?: FileChange;
  /** What it shows, if that is all that it does. */
  readonly message?: string;
  readonly preferred?: boolean;
  /** Why it cannot be used here, in which case it has no edits. */
  readonly unavailable?: string;
}

/** The edits must not overlap. Those at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Where an offset is after some edits. Text that is inserted at the offset comes before it. */
export function movedOffset(edits: readonly Edit[], offset: number): number {
  return edits.reduce((moved, { start, end, text }) => {
    if (end <= offset) return moved + text.length - (end - start);
    return start < offset ? moved - (offset - start) : moved;
  }, offset);
}
