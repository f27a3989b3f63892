import { outlinesIn } from "../syntax/commands/without-state";
import { possibleWhereStrings, subjectOf } from "../syntax/outline";

const LITERALS = ["Number", "String"];
const WORDS = [...LITERALS, "Declare", "Delimit", "Module"];

/** The commands that may declare a notation, an abbreviation, a scope, a key or a module, from their keyword on. */
export function notationTextsIn(file: string): readonly string[] {
  const found = [...outlinesIn(file)].filter(
    ({ text, header }) =>
      header.kind === "notation" || WORDS.includes(header.word) || possibleWhereStrings(text).length > 0,
  );
  // A copy, since the slices would keep the whole text in memory.
  return structuredClone(
    found.map(({ text, header }) =>
      text.slice(LITERALS.includes(header.word) ? subjectOf(text, header).start : header.start),
    ),
  );
}
