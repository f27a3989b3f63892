import { expect, test } from "vitest";
import { finish } from "../../server/src/index";
import { rangeOf } from "../support/marks";
import { edited, serviceOn } from "../support/service";

const mismatch = (term: string, found: string, expected: string): string =>
  `The term "${term}" has type "${found}" while it is expected to have type "${expected}".`;

// The messages are those of Coq 8.20.1.
test.each([
  [
    "Require Import List.\nCheck fun (n : nat) (l : list nat) => n ++ l.",
    "n ++",
    mismatch("n", "nat", "list ?A"),
    "n :: l",
  ],
  ["Check fun P Q : Prop => P && Q.", "P && Q", 'Unknown interpretation for notation "_ && _".', "P /\\ Q"],
  ["Check fun f : nat -> nat => S f 1 + 2.", "f 1 +", mismatch("f", "nat -> nat", "nat"), "S (f 1 + 2)"],
  [
    'Notation "( a | b )" := (a = b).\nCheck 1 | 2.',
    "| 2",
    "Syntax error: '.' expected after [lconstr].",
    "Check (1 | 2).",
  ],
  ["Check S true + 1.", "true", mismatch("true", "bool", "nat"), undefined],
])("with no judge, the types tell the cure of %j", (text, excerpt, message, cure) => {
  const { service, file } = serviceOn(text);
  const { start } = rangeOf(text, excerpt);
  const length = /"(.*?)" has/.exec(message)?.[1]?.length ?? excerpt.length;
  const range = { start, end: { ...start, character: start.character + length } };
  const [fix] = finish(service.why(file, { range, message })).fixes;
  expect(fix && edited(text, file, fix.changes)).toEqual(cure && expect.stringContaining(cure));
});

test("a message gets one sentence of verdict, and a goal none", () => {
  const { service, at } = serviceOn("Require Import ZArith.\nCheck fun z : Z => z + 1.‸");
  const verdictOn = (text: string) => finish(service.verdictOn(at, text));
  expect(verdictOn(mismatch("z", "Z", "nat"))).toContain("(z + 1)%Z");
  expect(verdictOn('Unable to unify "(0 + 0)%Z" with "0 + 0".')).toMatch(/differs: /);
  expect(verdictOn("0 + 0 = 0")).toBeNull();
});

test("Locate finds the other spellings of a sign, and near ones where nothing matches", () => {
  const { service, at } = serviceOn(
    'Notation "a ∗ b" := (a /\\ b) (at level 80).\nNotation "a ;; b" := (a + b) (at level 60).\n‸',
  );
  const found = (query: string) => finish(service.locate(at, { query })).results.map(({ notation }) => notation);
  expect([found("*")[0], found("*").at(-1)]).toEqual(["_ * _", "_ ∗ _"]);
  expect(found(";;;")).toEqual(["_ ;; _"]);
});

test("a hover lists first the rivals that fit the operands", () => {
  const { service, at } = serviceOn(
    "Require Import ZArith QArith.\nOpen Scope nat_scope.\nCheck fun p : positive => p ‸+ p.",
  );
  expect(finish(service.hover(at))?.text).toMatch(/Other meanings: positive_scope .*?\(write %positive\)/);
});
