import fc from "fast-check";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Lines } from "../../server/src/workspace/lines";

const text = fc.string({ unit: fc.constantFrom("a", " ", "\n", "\r", "\r\n", "𝔸", "\u2028"), maxLength: 30 });
const number = fc.integer({ min: -2, max: 40 });
const question = fc.oneof(number, fc.record({ line: fc.integer({ min: -1, max: 16 }), character: number }));

test("positions are those of the protocol's library, in whatever order they are asked for", () => {
  const property = fc.property(text, fc.array(question, { minLength: 1 }), (text, questions) => {
    const answersOf = (lines: Lines | TextDocument) =>
      questions.map((each) => (typeof each === "number" ? lines.positionAt(each) : lines.offsetAt(each)));
    expect(answersOf(new Lines(text))).toEqual(answersOf(TextDocument.create("", "coq", 0, text)));
  });
  fc.assert(property, { seed: 1, numRuns: 3_000 });
});
