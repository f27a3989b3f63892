import { toMarkdown, type Sheet, type SheetRow, type SheetSection } from "../../index";
import { doubtNote, NONE_LISTED, placeText, titleOf } from "./words";

const text = (words: string): string => toMarkdown([[words]]);

function item({ pattern, meaning, remarks, library, comment, example }: SheetRow): string {
  const paragraphs = toMarkdown([
    [{ code: pattern }, " stands for ", { code: meaning }, ` (${[...remarks, `from ${library}`].join(", ")})`],
    ...comment,
    example ? ["For example ", { code: example.text }, ` (${placeText(example.location)})`] : [],
  ]);
  return `- ${paragraphs.replace(/\n(?=.)/g, "\n  ")}`;
}

function section({ title, note, rows }: SheetSection): string[] {
  return [`## ${text(title)}`, text(note), ...rows.map(item)];
}

export function sheetAsMarkdown(sheet: Sheet): string {
  const body = sheet.sections.length > 0 ? sheet.sections.flatMap(section) : [NONE_LISTED];
  return [`# ${text(titleOf(sheet))}`, sheet.doubt && text(doubtNote(sheet.doubt)), ...body]
    .filter(Boolean)
    .join("\n\n");
}
