import fc from "fast-check";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { fixedBytes } from "../../server/src/cli/write-edits";

const decode = (bytes) => new TextDecoder().decode(bytes);

/** Edits that replace each `word` of a text. */
function replacing(text, word, newText) {
  const lines = TextDocument.create("", "", 0, text);
  return [...text.matchAll(new RegExp(word, "g"))].map(({ index }) => ({
    range: { start: lines.positionAt(index), end: lines.positionAt(index + word.length) },
    newText,
  }));
}

test("no byte outside an edit changes", () => {
  const valid = fc.constantFrom("\ufeff", "\ufffd", "\r\n", "\r", "\n", "\t", "é", "∀", "𝔸", "old");
  const stray = fc.constantFrom(0x80, 0x90, 0xa9, 0xbb, 0xbf, 0xc3, 0xe0, 0xe9, 0xed, 0xef, 0xf0, 0xf4, 0xff);
  const piece = fc.oneof(
    valid.map((text) => Buffer.from(text)),
    stray.map((byte) => Buffer.of(byte)),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const bytes = Buffer.concat(pieces);
      const text = decode(bytes);
      const steps = [replacing(text, "old", "mid\n𝔸"), replacing(text.replaceAll("old", "mid\n𝔸"), "mid", "x")];
      const expected = bytes.toString("latin1").replaceAll("old", Buffer.from("x\n𝔸").toString("latin1"));
      expect(fixedBytes(bytes, { text, steps }).toString("latin1")).toBe(expected);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("bytes of another text are not edited", () => {
  expect(fixedBytes(Buffer.from("Check 2."), { text: "Check 1.", steps: [] })).toBeUndefined();
});

test("an edit that copies a Latin-1 comment is refused", () => {
  const bytes = Buffer.from("Check 1 (* é *) + 2.", "latin1");
  const text = decode(bytes);
  const steps = [replacing(text, "\ufffd", "\ufffd ")];
  expect(() => fixedBytes(bytes, { text, steps })).toThrow("Save the file as UTF-8");
});
