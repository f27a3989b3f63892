import { TextDocument } from "vscode-languageserver-textdocument";
import { finish, type Range, type Service } from "../../server/src/index";
import type { Pick } from "./picker";

export function lines(text: string): TextDocument {
  return TextDocument.create("", "", 0, text);
}

/** The whole menu costs many hovers, so it is asked for at one place in so many. */
const ACTIONS_EVERY = 23;

/** What the service says of a file: its uses, its reports and fixes, and the hover, definitions and actions at its words. */
export function allAnswers(service: Service, file: string) {
  const text = service.text(file);
  const document = lines(text);
  const places = [...text.matchAll(/\w+|\S/g)].map(({ index }) => ({ file, position: document.positionAt(index) }));
  return {
    places: places.map((at) => [finish(service.hover(at)), finish(service.definitions(at))]),
    uses: finish(service.uses(file)),
    reports: finish(service.reportsWithFixes(file)),
    actions: places
      .filter((_, at) => at % ACTIONS_EVERY === 0)
      .map(({ position }) => finish(service.actions(file, { start: position, end: position }, { page: "all" }))),
  };
}

/** Throws if an answer holds a range that is reversed, or that lies outside the file that it is about. */
function checkRanges(answer: unknown, file: string, document: TextDocument): void {
  if (typeof answer !== "object" || answer === null || ("file" in answer && answer.file !== file)) return;
  const { start, end } = answer as Partial<Range>;
  if (start?.line !== undefined && end) {
    const [from, to] = [document.offsetAt(start), document.offsetAt(end)];
    if (start.character < 0 || from > to || end.line >= document.lineCount)
      throw new Error(`${JSON.stringify(answer)} is out of bounds.`);
  }
  for (const part of Object.values(answer)) checkRanges(part, file, document);
}

/** Asks every kind of question about a stretch of a file, given by offsets. */
export function exercise(service: Service, file: string, start: number, end: number, pick: Pick): void {
  const document = lines(service.text(file));
  const range = { start: document.positionAt(start), end: document.positionAt(end) };
  const coloured = finish(service.semanticTokens(file, range));
  const positions = [document.positionAt(start + pick(end - start + 1)), coloured[pick(coloured.length)]?.position];
  const answers = [
    ...positions.flatMap((position) => {
      const at = { file, position: position ?? range.start };
      return [
        service.hover(at),
        service.definitions(at),
        service.actions(file, { start: at.position, end: at.position }, { page: "all" }),
      ];
    }),
    service.fixes(file, range),
    service.completions({ file, position: range.end }),
    service.hints(file, range, "always"),
  ];
  for (const work of answers) checkRanges(finish<unknown>(work), file, document);
}
