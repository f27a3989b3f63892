import { type Position, type Range, TextDocument } from "vscode-languageserver-textdocument";

/** Stands for the cursor in a test's text. Coq's libraries use `|` and `$`, but not this. */
export const CURSOR = "‸";

const documentOf = (text: string) => TextDocument.create("", "", 0, text);

/** Takes the cursor marks out of a text, and gives their positions in what remains. */
export function withoutMarks(marked: string): { text: string; positions: Position[] } {
  const pieces = marked.split(CURSOR);
  const document = documentOf(pieces.join(""));
  let offset = 0;
  const positions = pieces.slice(0, -1).map((piece) => document.positionAt((offset += piece.length)));
  return { text: document.getText(), positions };
}

/**
 * Finds an excerpt in a text. With no mark, the range is the whole excerpt; with one (`x ‸+ y`), it is empty and
 * stands at the mark; with two, it is what lies between them.
 */
export function rangeOf(text: string, excerpt: string, occurrence = 1): Range {
  const pieces = excerpt.split(CURSOR);
  const plain = pieces.join("");
  let found = -1;
  for (let seen = 0; seen < occurrence; seen++) {
    found = text.indexOf(plain, found + 1);
    if (found < 0) throw new Error(`The text has no occurrence ${occurrence} of ${JSON.stringify(plain)}.`);
  }
  const [before, after] = pieces.length > 1 ? [pieces[0]!.length, pieces.at(-1)!.length] : [0, 0];
  const document = documentOf(text);
  return { start: document.positionAt(found + before), end: document.positionAt(found + plain.length - after) };
}

export function positionOf(text: string, excerpt: string, occurrence = 1): Position {
  return rangeOf(text, excerpt, occurrence).start;
}

export function textIn(text: string, range: Range): string {
  return documentOf(text).getText(range);
}
