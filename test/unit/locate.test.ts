import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { edited, serviceOn } from "../support/service";

const HEADER = `Require Import ZArith List. Import ListNotations.
Notation "n %:R" := (S n) (at level 2).
Notation "\\sum_ i F" := (i + F) (at level 41, i at level 0).
Declare Custom Entry com. Notation "<{ e }>" := e (e custom com at level 99).
Notation "x ;; y" := (x, y) (in custom com at level 90).
`;

function located(marked, question) {
  const { service, at, text, file } = serviceOn(marked);
  const answer = finish(service.locate(at, question));
  return { ...answer, results: answer.results.map((each) => ({ ...each, text: edited(text, file, each.changes) })) };
}

test.each([
  ["[1; 2]", "[ _ ; _ ; .. ; _ ]", "list_scope"],
  ["[_; _]", "[ _ ; _ ; .. ; _ ]", "list_scope"],
  ["(n + m)%:R", "_ %:R", null],
  ["%:R", "_ %:R", null],
  ["\\sum", "\\sum_ _ _", null],
  ["(_ + _)%Z", "_ + _", "Z_scope"],
  ["+%Z", "_ + _", "Z_scope"],
  ['Locate "++".', "_ ++ _", "list_scope"],
  ["1 + x * 3 = y", "_ = _", "type_scope"],
  ["2 * (3 +", "_ + _", "nat_scope"],
  ["a ;; b", "_ ;; _", null],
  ["com", "_ ;; _", null],
])("%s finds %s", (query, notation, scope) => {
  expect(located(`${HEADER}‸`, { query }).results[0]).toMatchObject({ notation, scope });
});

test("a key lists its scope", () => {
  expect(new Set(located(`${HEADER}‸`, { query: "%Z" }).results.map(({ scope }) => scope))).toEqual(
    new Set(["Z_scope"]),
  );
});

test("a term finds a module that is not imported, whose import goes above the use and outside its section", () => {
  const [first] = located("Require Import List.\nSection S.\nCheck [1; 2].\n‸End S.", {
    query: "[1; 2]",
    includeUnimported: true,
  }).results;
  expect(first).toMatchObject({
    import: "Import ListNotations.",
    text: "Require Import List.\nImport ListNotations.\nSection S.\nCheck [1; 2].\nEnd S.",
  });
});

test("what is disabled is listed from anywhere in the file, with an edit that cures the use", () => {
  const disabling = 'Module Off. Disable Notation "_ - _" : nat_scope. Disable Notation "_ * _" : nat_scope. End Off.';
  const { results } = located(`‸Check 0.\n${disabling}\nImport Off.\nCheck 2 - 1.\n`, { disabledOnly: true });
  expect(results.map(({ notation }) => notation).sort()).toEqual(["_ * _", "_ - _"]);
  const { service, file } = serviceOn(results.find(({ notation }) => notation === "_ - _")!.text);
  expect(finish(service.reports(file))).toEqual([]);
});

test("below a library that is not found, the answer is in doubt", () => {
  expect(located("Require Import Nowhere.\n‸", { query: "+" }).doubt).toContain("Nowhere");
});

test.each(["‸[1; 2]", "[1‸; 2]", "length [1; 2‸]"])(
  "from a bracket of the unimported %s, it asks for the whole term",
  (term) => {
    const { query, results } = located(`Require Import List.\nCheck ${term}.`, { includeUnimported: true });
    expect([query, results[0].import]).toEqual(["[1; 2]", "Import ListNotations."]);
  },
);
test.each([
  [
    'Disable Notation "_ - _" : nat_scope.\nCheck 0.\nEnable Notation "_ - _" : nat_scope.\n‸',
    "from line 1 to line 3",
    false,
  ],
  [
    'Disable Notation "_ - _" : nat_scope.\n‸Check 0.\nEnable Notation "_ - _" : nat_scope.\n',
    "from line 1 to line 3",
    true,
  ],
  ['‸Section S.\nDisable Notation "_ - _" : nat_scope.\nEnd S.\n', "from line 2 to line 3", false],
  ['‸Check 0.\nDisable Notation "_ - _" : nat_scope.\n', "from line 2 on", true],
])("a row of %j says that it is disabled %s", (text, disabledLines, canEnable) => {
  const { results } = located(text, { disabledOnly: true });
  expect(results).toMatchObject([{ disabledLines, summary: expect.stringContaining(`disabled ${disabledLines}`) }]);
  expect([results[0]!.command !== null, results[0]!.changes.length > 0]).toEqual([canEnable, canEnable]);
});
