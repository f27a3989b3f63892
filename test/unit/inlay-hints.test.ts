import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { edited, serviceOn } from "../support/service";

const HEAD = "Require Import ZArith List. Import ListNotations.\n";
const HOARE = `Declare Scope a. Delimit Scope a with A. Notation "P /\\ Q" := (P, Q) : a. Notation "P = Q" := (P, Q) : a.
  Notation "{{ P }}" := (P%A) (P at level 99). `;

const lines = (first: number, end: number) => ({
  start: { line: first, character: 0 },
  end: { line: end, character: 0 },
});

/** A text without its «hints», with those that it gets. */
function hinted(expected: string, mode: "surprising" | "always") {
  const { service, file, text } = serviceOn(HEAD + expected.replace(/«.*?»/g, ""));
  const hints = finish(service.hints(file, lines(0, 100), mode));
  const edits = hints.map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: `«${label}»`,
  }));
  return edited(text, file, [{ file, creates: false, edits }]).slice(HEAD.length);
}

test.each([
  "Check fun a b : nat => a + b = 2 -> True.",
  "Check fun a => Z.abs (a +«%Z» 1).",
  "Check Z.abs 1«%Z».",
  "Check fun a => Z.abs (a * 2 +«%Z» Z.abs (a - 1)).",
  "Check fun a => (Z.abs (a +«%Z» 1), Z.abs (a -«%Z» 1)).",
  "Check fun a n => Z.abs (a +«%Z» Z.of_nat (n +«%nat» n * 2)).",
  `${HOARE}Check fun x : nat => {{ x = x /\\«%A» x = x /\\ id (x = x) }}.`,
  `${HOARE}Check fun x : nat => {{ pair (x =«%A» x) (x = x) }}.`,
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

test("a range gets its own hints only", () => {
  const { service, file } = serviceOn("Check 1.\n".repeat(100));
  expect(finish(service.hints(file, lines(50, 52), "always")).map(({ position }) => position.line)).toEqual([50, 51]);
});
