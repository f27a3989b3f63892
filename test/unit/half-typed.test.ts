import { describe, expect, test } from "vitest";
import { openDocument, scopesIn } from "../support/engine";

const ABOVE = "Require Import ZArith List.\nCheck Z.abs (_ - _).\n";
const BELOW = "\nOpen Scope Z_scope.\nCheck _ * _.\n";
const around = (typed: string, below = BELOW) => scopesIn(ABOVE + typed + below);

function sentencesOf(text: string): string[] {
  return [...openDocument(text).document.allAnalyses()].map(({ site }) => site.sentence.text);
}

describe("below half-typed text", () => {
  test.each([
    "Check tt",
    "Check (tt",
    "Check (tt.",
    "Check",
    "Definition",
    "Definition x :=",
    "Definition x := match tt with",
    "Lemma l : forall x,",
    "Lemma l : True.\nProof.\n  apply I",
    "Inductive t := A",
    "Record r := {",
    "Section S.",
    "Section S",
    "Module",
    "Module M",
    "Module M :=",
    "End",
    "End Nothing.",
    "Require",
    "Notation",
    "#[local]",
  ])("%j, answers stay certain", (typed) => {
    expect(around(typed)).toEqual(["-: Z_scope", "*: Z_scope"]);
  });

  test.each([
    "(* an open comment",
    "(* an open comment (* and a closed one *)",
    '(* a lone " in a comment *)',
    "Check tt (* open",
    'Notation "x * y',
    'Notation "x * y" :=',
    "Require Import Arith",
    "Require Import ZAr",
    "Close Scope Z_scope",
  ])("%j, answers rest on a guess", (typed) => {
    expect(around(typed)).toEqual(["-: Z_scope", "*: Z_scope?"]);
  });

  test("a string that is open ends before the next command, and not at the next quote", () => {
    const below = '\nNotation "x ** y" := (Z.mul x y) (at level 40) : Z_scope.\nCheck (_ ** _)%Z.';
    expect(around('Print "abc', below)).toEqual(["-: Z_scope", "**: Z_scope?"]);
  });

  test("a notation whose body does not parse is never a certain answer", () => {
    expect(around('Notation "x * y" := (Z.mul x.', "\nCheck _ * _. Check _ + _.").slice(1)).toEqual([
      "*: null?",
      "+: nat_scope",
    ]);
  });

  test("a definition with no dot is declared", () => {
    expect(around("Definition f (x : Z) := x", "\nCheck f (_ * _).")).toEqual(["-: Z_scope", "*: Z_scope"]);
  });

  test("a tactic with no dot leaves the end of its proof", () => {
    expect(sentencesOf("Goal True.\n  Proof.\n  exact I\n    Qed.")).toEqual([
      "Goal True.",
      "Proof.",
      "exact I",
      "Qed.",
    ]);
  });

  test("a library that is half typed keeps what follows", () => {
    const rest = '\nNotation "x ** y" := (Nat.mul x y) (at level 40) : nat_scope.';
    const main = "Require Import Lib. Check _ ** _.";
    expect(scopesIn(main, { "Lib.v": `(* open${rest}` })).toEqual(["**: nat_scope?"]);
    expect(scopesIn(main, { "Lib.v": `Definition x := tt${rest}` })).toEqual(["**: nat_scope"]);
  });
});

describe("the sentence being typed keeps its scopes and binders, uncertainly", () => {
  test.each([
    ["Check Z.abs (_ + _", "+: Z_scope?"],
    ["Check Z.abs (_ + _.", "+: Z_scope?"],
    ["Check Z.abs (_ +", "+: Z_scope?"],
    ["Check Z.abs (_ + ).", "+: Z_scope?"],
    ["Check Z.abs (Z.abs (_ + _ (* why", "+: Z_scope?"],
    ["Definition f (x : Z) : Z := (x + x", "+: Z_scope?"],
    ["Check fun (Z_of : Z -> Z) => if true then Z.abs (_ + _", "+: Z_scope?"],
    ["Check match tt with tt => Z.abs (_ + _", "+: Z_scope?"],
    ["Goal True. apply (Z.abs (_ + _", "+: Z_scope?"],
    ["Goal True. exact (Z.abs (_ + .", "+: Z_scope?"],
  ])("%j", (typed, use) => {
    expect(around(typed, "").at(-1)).toBe(use);
    expect(around(typed).slice(-2)[0]).toBe(use);
  });
});

// Coq 8.20 accepts each of these, and each line break is inside a sentence.
test.each([
  "Local\nDefinition x := 0.",
  "#[global]\nInstance i : True := I.",
  "From Coq\nRequire Import List.",
  "Require\nImport List.",
  'Reserved\nNotation "x ** y" (at level 40).',
  "Module Type T. Parameter t : Type. End T. Module Type U := T with\nDefinition t := nat.",
  "Inductive c :=\nCheck (n : nat) |\nPrint (n : nat).",
  "Inductive c := Check (n : nat). Definition x :=\nCheck 0.",
  "Definition f (Goal : nat -> nat) :=\nGoal 0.",
  "Definition t :=\nSet.",
  "Definition x := 0 (*\nDefinition y := 1. *).",
  'Require Import String. Definition s := "\nDefinition y := 1."%string.',
])("valid text is never cut: %j", (text) => {
  expect(sentencesOf(text).at(-1)).toContain("\n");
  expect(sentencesOf(text).every((sentence) => sentence.endsWith("."))).toBe(true);
  expect(sentencesOf(`${text}\nCheck "open`).slice(0, -1)).toEqual(sentencesOf(text));
});
