import { join } from "node:path";
import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { textIn } from "../support/marks";
import { RENAME_CASES, renamed } from "../support/rename-cases";
import { serviceOn } from "../support/service";

test.each(RENAME_CASES)("%s", (_, newName, marked, expected) => {
  expect(renamed(marked, newName)).toEqual({ "Main.v": expected });
});

test("the files that load a declaration change, and no others", () => {
  const others = {
    "Lib.v": 'Infix "+++" := plus (at level 50).',
    "User.v": "Require Import Lib. Check 1 +++ 2.",
    "Stranger.v": 'Infix "+++" := mult (at level 50). Check 1 +++ 2.',
  };
  expect(renamed("Require Import Lib. Check 3 ‸+++ 4.", "⊕", others)).toEqual({
    "Main.v": "Require Import Lib. Check 3 ⊕ 4.",
    "Lib.v": 'Infix "⊕" := plus (at level 50).',
    "User.v": "Require Import Lib. Check 1 ⊕ 2.",
  });
});

const PLUS = 'Infix "‸+++" := plus (at level 50).\n';

test.each([
  ["Check 1 ‸+ 2.", "⊕", /installed library/],
  ["Check 1%‸nat.", "n", /installed library/],
  ["Open Scope ‸nat_scope.", "n", /installed library/],
  [`${PLUS}Check fun a => a+++a.`, "add", /^Main.v:2: .*merge with its neighbour/],
  [`${PLUS}Definition add := 1.`, "add", /^Main.v:2: add would become a keyword/],
  [`${PLUS}Check 1 +++ 2 * 3.`, "*", /^Main.v:\d: /],
  [`${PLUS}Check 1 + 2.`, "+", /^Main.v:\d: /],
  [`${PLUS}Require Missing.\nCheck 1 +++ 2.`, "⊕", /^Main.v:3: This use is uncertain/],
  [`${PLUS}Frobnicate ] 1 +++ 2.`, "⊕", /^Main.v:2: /],
  ['Notation "‸{[ x ]}" := (S x) (at level 1).\nNotation "{[ x ; y ]}" := (x, y).', "{<", /^Main.v:2: .*other levels/],
  [PLUS, "a b", /cannot be one symbol/],
  [PLUS, "(*", /cannot be one symbol/],
  ["Notation ‸two := 2.\nCheck fun n : nat => two.", "n", /^Main.v:2: .*mean something else/],
  ["Notation ‸two := 2.\nCheck pred 1.", "pred", /^Main.v:2: .*mean something else/],
  ["Notation ‸two := 2.\nDefinition d := 0.", "d", /^Main.v:2: d is declared in the same module/],
  ["Notation ‸two := 2.", "fun", /^Main.v:1: /],
  ["Declare Scope ‸s.", "nat_scope", /scope nat_scope already/],
  ["Declare Scope s. Delimit Scope s with ‸k.", "nat", /key %nat already/],
])("%s is not renamed to %s", (marked, newName, reason) => {
  expect(renamed(marked, newName)).toMatch(reason);
});

test("a refusal names its place in another file", () => {
  const { service, at, folder } = serviceOn(PLUS, { "User.v": "Require Import Main.\nCheck 1+++2." });
  const answer = finish(service.rename(at, "x"));
  expect(answer).toMatchObject({ location: { file: join(folder, "User.v"), range: { start: { line: 1 } } } });
});

test.each([
  ["Notation \"'if2' c '‸then2' a\" := (c + a) (at level 10).", "then2"],
  ["Module M. Notation two := 2. End M. Check ‸M.two.", "two"],
  ["Declare Scope s. Delimit Scope s with k. Check 1‸%k.", "k"],
  ["Check ‸1.", undefined],
  ["‸Check 1.", undefined],
])("the name in %s is %s", (marked, name) => {
  const { service, at, text } = serviceOn(marked);
  const found = finish(service.renamable(at));
  expect(found && "name" in found ? [found.name, textIn(text, found.range)] : found).toEqual(name && [name, name]);
});

test("a generated chain of thousands of uses is renamed", () => {
  const text = (symbol: string) =>
    `Infix "‸${symbol}" := cons (at level 60, right associativity). Check ${`1 ${symbol} `.repeat(3000)}nil.`;
  expect(renamed(text(":::"), "⊕")).toEqual({ "Main.v": text("⊕").replace("‸", "") });
});
