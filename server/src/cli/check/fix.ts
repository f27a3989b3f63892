import { TextDocument } from "vscode-languageserver-textdocument";
import { finish, mayHoldCoq, UnreadableFile, type Service, type TextEdit } from "../../index";
import type { Fixes } from "../write-edits";
/** An error hides the others of its sentence, so one report may stand for several fixes. */
const ROUNDS_FOR_A_REPORT = 30;

/** Edits in the line ends of a text. */
function withLineEnds(edits: readonly TextEdit[], text: string): TextEdit[] {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return edits.map(({ range, newText }) => ({ range, newText: newText.replace(/\r\n?|\n/g, lineEnd) }));
}

/** The safe fixes of a file, each for the text as the one before left it. `given` stands in for the file. */
export function fixesOf(service: Service, file: string, given: string | undefined): Fixes & { readonly count: number } {
  const steps: TextEdit[][] = [];
  let count = 0;
  try {
    const original = given ?? service.text(file);
    let roundsLeft = Infinity;
    // Closing a file frees libraries, so one is opened only once it has a fix.
    if (given !== undefined) service.open(file, given);
    for (let text = original; mayHoldCoq(file);) {
      const fixes = finish(service.nextFixes(file));
      if (fixes.length === 0) break;
      if (steps.length === 0) roundsLeft = ROUNDS_FOR_A_REPORT * finish(service.reports(file)).length;
      if (roundsLeft-- === 0) throw new Error("its fixes do not come to an end");
      const step = withLineEnds(
        fixes.flatMap(({ changes }) => changes.flatMap(({ edits }) => edits)),
        original,
      );
      text = TextDocument.applyEdits(TextDocument.create("", "", 0, text), step);
      service.open(file, text);
      steps.push(step);
      count += fixes.length;
    }
    return { text: original, steps, count };
  } catch (error) {
    if (error instanceof UnreadableFile) return { text: "", steps: [], count: 0 };
    throw error;
  }
}
