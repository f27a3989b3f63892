import { describe, expect, test } from "vitest";
import { cursorAt } from "../../server/src/toolkit/cursor";
import { unfoldedUse } from "../../server/src/toolkit/printing/unfolded-use";
import { openDocument } from "../support/engine";
import { menuAt } from "../support/toggles";
import { UNFOLD_CASES } from "../support/unfold-cases";

function cursorIn(marked: string) {
  const { document, offset } = openDocument(marked);
  const cursor = cursorAt(document, offset)!;
  expect(cursor.target?.kind).toBe("use");
  return cursor;
}

const unfoldings = (marked: string) => menuAt(marked, {}, { only: ["refactor.inline"] });
const unfold = (marked: string) => unfoldings(marked)[0]?.result ?? null;

describe("the action", () => {
  test.each(UNFOLD_CASES)("%s", (_, before, term, unfolded) => {
    expect(unfold(`${before}\nCheck ${term}.`)).toBe(unfolded && `${before}\nCheck ${unfolded}.`);
  });

  test.each([
    ["Check 1 ‸+ 2.", "Unfold notation `_ + _`"],
    ["Notation two := 2. Check ‸two.", "Unfold abbreviation `two`"],
  ])("at %s is called %s", (marked, title) => {
    expect(unfoldings(marked)).toMatchObject([{ title }]);
  });

  test("is not offered in the body of a notation", () => {
    expect(unfold('Notation "## x" := (x ‸+ x) (at level 20).')).toBeNull();
  });

  test("is not offered where the answer is uncertain", () => {
    expect(unfold("Require Import Missing. Check 1 ‸+ 1.")).toBeNull();
  });

  test("is not offered for a number", () => {
    expect(unfold("Check ‸1.")).toBeNull();
  });

  test("works inside the fixpoint that declares the notation", () => {
    const text = (call: string) =>
      `Reserved Notation "a +++ b" (at level 50).
       Fixpoint f (a b : nat) := match a with O => b | S p => ${call} end where "a +++ b" := (f a b).`;
    expect(unfold(text("p ‸+++ b"))).toBe(text("f p b"));
  });
});

describe("the hover's text", () => {
  test.each([
    ["Check fun a b c => a ‸< b < c.", "a < b /\\ b < c"],
    ["Require Import ZArith. Check fun a b c => (a ‸<= b < c)%Z.", "a <= b /\\ b < c"],
    ['Notation "## x" := (forall P, P x) (at level 20). Implicit Types P : nat. Check ‸## 0.', "forall P, P 0"],
    ["Require Import ZArith. Check (1 * 2 ‸+ 3)%Z.", "Z.add (1 * 2) 3"],
    ["Require Import List. Import ListNotations. Check ‸[1;\n  2].", "cons 1 (cons 2 nil)"],
    ["Check ‸~ (True -> forall n, n = 0).", "not (True -> forall n, n = 0)"],
    ['Notation "## x" := (x ‸+ x) (at level 20).', "Nat.add x x"],
    [
      `Declare Custom Entry e. Notation "!" := 1 (in custom e). Notation "## x" := (S x) (in custom e at level 1).
       Notation "<< x >>" := (Some x) (x custom e at level 1). Check ‸<< ## ! >>.`,
      "Some (S 1)",
    ],
    [`Check 0 ‸+ ${"n".repeat(70)}.`, `Nat.add 0 ${"n".repeat(60)}…`],
  ])("%s", (marked, expected) => {
    expect(unfoldedUse(cursorIn(marked))).toBe(expected);
  });
});
