import { expect, test } from "vitest";
import { toggleHover } from "../../../server/src/features/hover/toggle-hover";
import { toggleOutcome } from "../../../server/src/resolve/toggles/outcome";
import { officialRewriting } from "../../../server/src/resolve/toggles/spelling";
import { cursorAt } from "../../../server/src/toolkit/cursor";
import { openDocument, scopesIn } from "../../support/engine";

const Z = "Require Import ZArith. Open Scope Z_scope.\n";

function cursor(marked: string, options = {}) {
  const { document, offset } = openDocument(marked, {}, options);
  return cursorAt(document, offset)!;
}

test.each([
  ['‸Disable Notation "_ + _".', "several-matches"],
  ['‸Disable Notation "+" (all, in constr).', "no-match"],
  ['‸Disable Notation "x mod y" : Z_scope.', "no-match"],
  ['‸Disable Notation "_ mod _" : Z_scope.', undefined],
  ['‸Disable Notation "_ + _" : Z.', "unknown-scope"],
  ['‸Disable Notation "_ + _" (in custom e).', "unknown-entry"],
  ['‸Disable Notation "_ + _" := Z.add.', "underscore-with-term"],
  ['‸Disable Notation "x + y" := Z.add.', undefined],
  ["‸Disable Notation (all).", "nothing-given"],
  ['Section S. ‸Global Disable Notation "+" (all).', "global-in-section"],
  ['Notation "!" := 0 (only parsing). ‸Disable Notation "!" (only printing).', "wrong-only"],
  ["Notation one := 1. ‸Disable Notation one : Z_scope.", "abbreviation-with-scope"],
])("%s gives %s", (text, kind) => {
  expect(toggleOutcome(cursor(Z + text).analysis.site)!.problem?.kind).toBe(kind);
});

test("a refused toggle changes nothing, and none works before Coq 8.17", () => {
  expect(scopesIn(`${Z}Disable Notation "_ + _". Check fun x => x + x.`)).toEqual(["+: Z_scope"]);
  const text = `${Z}Disable Notation "_ + _" : Z_scope. Check fun x => x + x.`;
  expect(scopesIn(text)).toEqual(["+: nat_scope"]);
  expect(scopesIn(text, {}, { coqVersion: "8.16" })).toEqual(["+: Z_scope"]);
});

test("a toggle travels with Import unless it is Local", () => {
  const main = `${Z}Require Import Off. Check fun x => x + x * x.`;
  const off = `${Z}Disable Notation "_ + _" : Z_scope. Local Disable Notation "_ * _" : Z_scope.`;
  expect(scopesIn(main, { "Off.v": off })[0]).toBe("+: nat_scope");
  expect(scopesIn(main.replace("x + ", ""), { "Off.v": off })).toEqual(["*: Z_scope"]);
});

test.each([
  ['Deactivate Notation "_ + _" : Z_scope.', 'Disable Notation "_ + _" : Z_scope.'],
  ['Activate Printing Notations "+".', 'Enable Notation "+" (all, only printing).'],
  ["Deactivate Notations for Z.add.", "Disable Notation := Z.add (all)."],
  ['Deactivate Notation "_ + _" (in custom e, only parsing).', 'Disable Notation "_ + _" (only parsing, in custom e).'],
  ["Deactivate Scope Z_scope.", "Disable Notation (all) : Z_scope."],
  ['Toggle Notation Off "_ + _" : all.', 'Disable Notation "_ + _" (all).'],
  ['Toggle Notation On "_ + _" (only parsing) : Z_scope.', 'Enable Notation "_ + _" (only parsing) : Z_scope.'],
  ['Tune Notation "_ + _" (printing off) : Z_scope.', 'Disable Notation "_ + _" (only printing) : Z_scope.'],
  ["Tune Notations plus := Nat.add (on).", "Enable Notation plus := Nat.add (all)."],
  ['Tune Notation "_ + _" (in custom e parsing off).', 'Disable Notation "_ + _" (only parsing, in custom e).'],
])("%s is rewritten", (proposed, official) => {
  expect(officialRewriting(cursor(`${Z}‸Local ${proposed}`).analysis.site)).toEqual({
    span: { start: 6, end: 6 + proposed.length },
    text: official,
  });
});

test("a proposed spelling takes effect", () => {
  expect(scopesIn(`${Z}Deactivate Scope Z_scope. Check fun x => x + x.`)).toEqual(["+: nat_scope"]);
});

test("the hover lists what a toggle switched, and nothing that was off already", () => {
  const text = `${Z}Disable Notation "_ + _" : Z_scope. ‸Disable Notation "x + y" := Nat.add (all).`;
  const [heading, list] = toggleHover(cursor(text))!.blocks;
  expect(heading).toEqual([{ strong: "Disables 1 notation" }]);
  expect(list).toEqual({ list: [expect.arrayContaining([" in nat_scope"])] });
});
