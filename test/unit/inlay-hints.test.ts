import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/features/action";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { EVERYWHERE } from "../../server/src/features/sweep";
import { finish } from "../../server/src/features/work";
import { openDocument } from "../support/engine";

const HEAD = "Require Import ZArith List. Import ListNotations.\n";

/** A text without its «hints», with those that it gets. */
function hinted(expected: string, mode: "surprising" | "always") {
  const { document } = openDocument(HEAD + expected.replace(/«.*?»/g, ""));
  const hints = finish(inlayHints(document, EVERYWHERE, mode));
  const edits = hints.map(({ offset, label }) => ({ start: offset, end: offset, text: `«${label}»` }));
  return applyEdits(document.text, edits).slice(HEAD.length);
}

test.each([
  "Check fun a b : nat => a + b = 2 -> True.",
  "Check fun a => Z.abs (a +«%Z» 1).",
  "Check Z.abs 1«%Z».",
  "Check fun a => (a + 1)%Z.",
  "Check fun a => (Z.abs (a + 1))%Z.",
  "Check Z.abs 1%Z.",
  "Open Scope Z_scope. Check fun a => S (a +«%nat» a).",
  "Close Scope list_scope. Check length (1 :: nil).",
  'Notation "## x" := (x%Z) (at level 5). Check fun a => ## (a +«%Z» a).',
  'Declare Scope s. Bind Scope s with bool. Infix "+" := orb : s. Check negb (true +«:s» true).',
  "Require Import Missing. Check fun a => Z.abs (a +«%Z?» a).",
])("by default: %s", (expected) => {
  expect(hinted(expected, "surprising")).toBe(expected);
});

test.each(["Check 1«%nat» +«%nat» 2%nat.", "Check fun a => [a; a]«%list».", 'Notation "##" := tt. Check ##.'])(
  "always: %s",
  (expected) => {
    expect(hinted(expected, "always")).toBe(expected);
  },
);

test("only the sentences of the range are analysed", () => {
  const line = "Check 1.\n";
  const { document } = openDocument(line.repeat(100));
  const range = { start: line.length * 50, end: line.length * 52 - 1 };
  expect(finish(inlayHints(document, range, "always"))).toHaveLength(2);
  expect(document.work.analysed).toBe(2);
  expect(document.work.executed).toBeLessThan(55);
});
