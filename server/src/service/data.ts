// What the questions and answers of every area are made of.

/** Lines and columns count from 0, and columns are in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Where a question is asked. */
export interface At {
  readonly file: string;
  readonly position: Position;
}

export interface Location {
  /** The name under which the file is open, or else its path. */
  readonly file: string;
  readonly range: Range;
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export interface FileEdit {
  readonly file: string;
  /** The file does not exist yet. */
  readonly creates: boolean;
  readonly edits: readonly TextEdit[];
}

/** A question names a file that cannot be read. */
export class UnreadableFile extends Error {
  constructor(
    readonly file: string,
    readonly problem: string,
  ) {
    super(`${file}: ${problem}`);
  }
}
