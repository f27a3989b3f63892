import type { Position } from "vscode-languageserver-textdocument";

const LINE_BREAK = /\r\n?|\n/g;

/**
 * The lines of a text, as `TextDocument` counts them. That one looks at each character of the whole text first, which
 * is slow before the JIT has warmed up.
 */
export class Lines {
  private readonly starts = [0];
  private isComplete = false;

  constructor(readonly text: string) {}

  /** Undefined past the last line. */
  private startOf(line: number): number | undefined {
    const { starts, text } = this;
    LINE_BREAK.lastIndex = starts[starts.length - 1] ?? 0;
    while (starts.length <= line && !this.isComplete) {
      if (LINE_BREAK.test(text)) starts.push(LINE_BREAK.lastIndex);
      else this.isComplete = true;
    }
    return starts[line];
  }

  /** An offset in a line break is taken to be before it. */
  private withinLine(offset: number, start: number): number {
    let at = offset;
    while (at > start && (this.text[at - 1] === "\n" || this.text[at - 1] === "\r")) at--;
    return at;
  }

  offsetAt({ line, character }: Position): number {
    const start = line < 0 ? 0 : (this.startOf(line) ?? this.text.length);
    if (line < 0 || character <= 0) return start;
    return this.withinLine(Math.min(start + character, this.startOf(line + 1) ?? this.text.length), start);
  }

  positionAt(wanted: number): Position {
    const { starts } = this;
    const offset = Math.max(0, Math.min(wanted, this.text.length));
    while (!this.isComplete && (starts.at(-1) ?? 0) <= offset) this.startOf(2 * starts.length);
    let line = 0;
    for (let after = starts.length; line + 1 < after;) {
      const middle = (line + after) >>> 1;
      if ((starts[middle] ?? 0) > offset) after = middle;
      else line = middle;
    }
    const start = starts[line] ?? 0;
    return { line, character: this.withinLine(offset, start) - start };
  }
}
