import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { GROUPING_CASES } from "../support/grouping-cases";
import { textIn } from "../support/marks";
import { serviceOn } from "../support/service";
import { actionAt, menuAt } from "../support/toggles";

function parenthesized(marked: string) {
  const { service, at } = serviceOn(marked);
  return finish(service.parenthesize(at))?.newText;
}

test.each(GROUPING_CASES)("%s %s is grouped as %s", (before, term, grouped) => {
  expect(parenthesized(`${before} Check ‸${term}.`)).toBe(grouped);
});

test.each([
  ["Lemma l (n : nat) : n + 0 * n ‸= n.", "(n + (0 * n)) = n"],
  ["Goal True. apply (f ‸(1 + 2 * 3)).", "f (1 + (2 * 3))"],
  ["Check 1 ‸+ * 2.", undefined],
  ["‸Check 1.", undefined],
])("the term of %s is %s", (marked, expected) => {
  expect(parenthesized(marked)).toBe(expected);
});

test("the actions show, add and remove parentheses", () => {
  expect(actionAt("Show grouping", "Check 1 ‸+ 2 * 3 = 7.")).toMatchObject({
    message: "(1 + (2 * 3)) = 7",
    changes: [],
  });
  expect(actionAt("Add every", "Check 1 ‸+ 2 * 3 = 7.").result).toBe("Check (1 + (2 * 3)) = 7.");
  expect(menuAt("Check 1 ‸+ 2.").filter(({ title }) => /grouping|parenthes/.test(title))).toEqual([]);
});

test.each([
  ["(1 + (2 * 3)) = 7", "1 + 2 * 3 = 7"],
  ["((1 + 2)) * (3)", "(1 + 2) * 3"],
  ["(1 - 2) - (3 - 4)", "1 - 2 - (3 - 4)"],
  ["(S(O)) + ((* why *) 1 : nat)", "S O + ((* why *) 1 : nat)"],
  ["(True) /\\ (exists n, (n = 0))", "True /\\ exists n, n = 0"],
  ["(~ forall n, n = 0) /\\ (True)", "(~ forall n, n = 0) /\\ True"],
  ["((1) = 2) = True", "(1 = 2) = True"],
  ["((- (1)) + 2)%Z", "(- (1) + 2)%Z"],
])("%s needs only %s", (term, needed) => {
  const before = "Require Import ZArith. Check ";
  expect(actionAt("Remove the parentheses", `${before}‸${term}.`).result).toBe(`${before}${needed}.`);
});

test.each([
  ["Check 1 + ‸2 * 3 = 7.", ["2", "2 * 3", "1 + 2 * 3", "1 + 2 * 3 = 7"]],
  ["Check (1 ‸+ 2) * 3.", ["+", "1 + 2", "(1 + 2)", "(1 + 2) * 3"]],
  ["Check fun (x : ‸nat) => x.", ["nat", "(x : nat)", "fun (x : nat) => x"]],
])("the selection in %s grows by its notations", (marked, expected) => {
  const { service, at, text } = serviceOn(marked);
  expect(finish(service.selections(at)).map((range) => textIn(text, range))).toEqual([...expected, text]);
});
