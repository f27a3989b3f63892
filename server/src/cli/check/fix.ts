import { TextDocument } from "vscode-languageserver-textdocument";
import { finish, UnreadableFile, type Service, type TextEdit } from "../../index";
import type { Fixes } from "../write-edits";

const linesIn = (text: string): TextDocument => TextDocument.create("", "", 0, text);

/** Applies the preferred fixes one at a time, since one may cure or move another. Each must leave fewer reports. */
function stepsFor(service: Service, file: string, original: string): TextEdit[][] {
  const lineEnd = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
  const steps: TextEdit[][] = [];
  let [text, count] = [original, finish(service.reports(file)).length];
  for (let passedOver = 0; ;) {
    const edits = finish(service.preferredFixes(file))[passedOver]?.changes[0]?.edits;
    if (!edits) return steps;
    const step = edits.map(({ range, newText }) => ({ range, newText: newText.replace(/\r\n?|\n/g, lineEnd) }));
    const fixed = TextDocument.applyEdits(linesIn(text), step);
    service.change(file, fixed);
    const left = finish(service.reports(file)).length;
    if (left < count) {
      [text, count] = [fixed, left];
      steps.push(step);
    } else {
      service.change(file, text);
      passedOver++;
    }
  }
}

/** `given` stands in for the file. */
export function fixesOf(service: Service, file: string, given: string | undefined): Fixes {
  const none = { text: "", steps: [] };
  try {
    // Closing a file frees libraries, so only one that has a fix is opened.
    if (given === undefined && finish(service.preferredFixes(file)).length === 0) return none;
    const text = given ?? service.text(file);
    service.open(file, text);
    return { text, steps: stepsFor(service, file, text) };
  } catch (error) {
    if (error instanceof UnreadableFile) return none;
    throw error;
  } finally {
    service.close(file);
  }
}
