import { expect, test } from "vitest";
import { coqcOnText, coqlib } from "../../support/coq";
import { actionAt, menuAt } from "../../support/toggles";

// Each place has a second meaning that type-checks, so that only the inserted commands can be at fault.
const PRELUDE = `Declare Scope s. Delimit Scope s with s.
Notation "x + y" := (Nat.mul x y) : s.
Notation "x - y" := (Nat.mul x y) : s.
Open Scope s.
`;
const PLACES = [
  "Lemma l : (1 ‸+ 1) = (1 + 1).\nProof using. reflexivity. Qed.",
  "Goal True /\\ True.\nProof.\n  split.\n  - pose (1 ‸+ 1). exact I.\n  - exact I.\nQed.",
  "Goal True /\\ True.\nProof. split. 2: { pose (1 ‸+ 1); exact I. } exact I. Qed.",
  "Module M. Section S. #[local] Definition d := 1 ‸+ 1. (* why *)\nEnd S. End M. Import M.",
  "Notation \"[ ‸'one' ]\" := 1 (only parsing).",
  'Reserved Notation "x ** y" (at level 40).\nFixpoint f (x y : nat) := match x with O => y | S z => z ‸** y end where "x ** y" := (f x y).',
  "Module N. Notation two := 2. End N. Module O. Notation ‸two := 2. End O.",
  "Check (1 + 1)%‸s.",
  'Disable Notation "_ + _" : s.\nCheck 1 ‸+ 1.\nEnable Notation "_ + _" : s.',
];

test("Coq accepts every action without a warning", async () => {
  const results = PLACES.flatMap((place) => {
    const kept = menuAt(PRELUDE + place, {}, { coqlib: coqlib() }).filter(
      ({ toggle, title, uses }) =>
        toggle &&
        !/^Add to|Coq then/.test(title) &&
        !uses().some(({ after }) => after === null || after === "type_scope"),
    );
    expect(kept.length, place).toBeGreaterThan(0);
    return kept.map(({ result }) => result.slice(PRELUDE.length));
  });
  const text =
    PRELUDE + results.map((result, index) => `Module Case${index}.\n${result}\nEnd Case${index}.`).join("\n");
  expect(await coqcOnText(text), text).toMatchObject({ status: 0, stderr: "" });
});

/** For each library, terms with the constant that Coq prints when no notation does. */
const PRINTED: Record<string, [term: string, constant: string][]> = {
  "Require Import ZArith List. Import ListNotations.": [
    ["fun a b : nat => a ‸= b", "eq a b"],
    ["fun a b : nat => a ‸<> b", "not (a = b)"],
    ["fun a b => (a ‸+ b)%Z", "Z.add a b"],
    ["fun a : nat => ‸[a]", "cons a []"],
    ["fun a b c => a ‸< b < c", "and (a < b) (b < c)"],
  ],
  "From stdpp Require Import base.": [
    ["fun A B => A ‸∧ B", "and A B"],
    ["fun A B => A ‸/\\ B", "and A B"],
    ["fun A => ‸¬ A", "not A"],
    ["‸∃ n : nat, n = n", "ex ("],
    ["‸exists n : nat, n = n", "ex ("],
  ],
  "From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat ssralg. Open Scope ring_scope.": [
    ["fun (R : ringType) (x y : R) => Some (x ‸+ y)", "GRing.add x y"],
    ["fun (R : ringType) (x y : R) => Some (x ‸* y)", "GRing.mul x y"],
    ["fun m n : nat => Some (m ‸== n)", "eq_op m n"],
    ["fun m n => Some (m ‸< n)%N", "leq m.+1 n"],
  ],
};

test.each(Object.entries(PRINTED))(
  "for printing only makes Coq print the constant, after %s",
  async (header, cases) => {
    const results = cases.map(
      ([term]) => actionAt("printing", `${header}\nCheck ${term}.`, {}, { coqlib: coqlib() }).result,
    );
    const sections = results.map((result) => `Section S.${result.slice(header.length)}\nEnd S.`);
    const { stdout, stderr } = await coqcOnText(
      [header, ...sections].join("\n"),
      "-w",
      "-notation-overridden,-ambiguous-paths",
    );
    expect(stderr).not.toMatch(/Error|enable or disable/);
    const printed = stdout.split(/^ +: .*\n/m);
    cases.forEach(([, constant], at) => expect(printed[at], results[at]).toContain(constant));
  },
);
