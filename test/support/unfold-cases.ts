const LISTS = "Require Import List. Import ListNotations. ";
const shares = (
  entry: string,
) => `Definition triple (a : nat) (b : option nat) (c : nat) := (a, b, c). Declare Custom Entry ${entry}.
  Notation "{ q }" := (Some q) (in custom ${entry} at level 1, q constr). Notation "" := (Some 0) (in custom ${entry}).
  Notation "a ~> s c" := (triple a s c) (at level 20, s custom ${entry} at level 1).`;
const Z = "Require Import ZArith. ";

/**
 * `before`, then a term with a cursor, and what the term unfolds to; null where unfolding must not be offered.
 * The unit test checks the text, and the test with real Coq that both terms are the same.
 */
export const UNFOLD_CASES: [name: string, before: string, term: string, unfolded: string | null][] = [
  ["operands", "", "fun a b c => a ‸< b < c", "fun a b c => a < b /\\ b < c"],
  ["an operand that needs parentheses", "", "fun a b => a * b ‸+ S a", "fun a b => Nat.add (a * b) (S a)"],
  [
    "a body that needs parentheses",
    'Notation "x +++ y" := (x + y) (at level 30).',
    "fun a => a ‸+++ a * a",
    "fun a => (a + a) * a",
  ],
  ["a closed notation as an argument", LISTS, "length ‸[1]", "length (cons 1 nil)"],
  ["a key around the use", Z, "fun a => (a ‸+ 1)%Z", "fun a => (Z.add a 1)%Z"],
  ["a body's scope that is closed here", Z + 'Notation "x +++ y" := (x + y)%Z (at level 50).', "1 ‸+++ 2", "(1 + 2)%Z"],
  [
    "a body's scope that was open there",
    Z + 'Open Scope Z_scope. Notation "x +++ y" := (x + y) (at level 50). Close Scope Z_scope.',
    "1 ‸+++ 2",
    "(1 + 2)%Z",
  ],
  ["an operand's scope", Z + 'Notation "## x" := (Some x%Z) (at level 20).', "‸## (1 + 2)", "Some (1 + 2)%Z"],
  [
    "a bound name that would capture",
    'Notation "## e" := (fun x : nat => x + e) (at level 20).',
    "fun x => ‸## x",
    "fun x => fun x0 : nat => x0 + x",
  ],
  [
    "a name of the body that is bound here",
    'Notation "## e" := (S e) (at level 20).',
    "fun S : nat => ‸## S",
    "fun S : nat => Datatypes.S S",
  ],
  [
    "a name of the body that is declared again",
    'Module M. Definition f := 1. Notation "##" := f. End M. Import M. Definition f := 2.',
    "‸##",
    "M.f",
  ],
  [
    "a functor's copy",
    'Module Type T. Parameter v : nat. End T. Module F (X : T). Definition w := X.v. Notation "##" := (w + X.v). End F. ' +
      "Module A. Definition v := 1. End A. Module B := F A. Import B.",
    "‸##",
    "w + A.v",
  ],
  ["a recursive pattern", LISTS, "‸[1; 2 + 3; 4]", "cons 1 (cons (2 + 3) (cons 4 nil))"],
  ["a pattern that recurses to the left", "", "‸(1, 2, 3)", "pair (pair 1 2) 3"],
  ["recursive binders", "", "‸exists a b : nat, a = b", "ex (fun (a : nat) => ex (fun (b : nat) => a = b))"],
  ["a pattern as a binder", "", "‸exists '(a, b), a + b = 0", "ex (fun '(a, b) => a + b = 0)"],
  ["a name as a binder", "", "‸{ n : nat | n = 0 }", "@sig nat (fun n => n = 0)"],
  ["braces that belong to the notation", "", "{True} ‸+ {False}", "sumbool True False"],
  [
    "a match pattern",
    LISTS,
    "fun l => match l with a ‸:: _ => a | _ => 0 end",
    "fun l => match l with cons a _ => a | _ => 0 end",
  ],
  [
    "a binder that is passed on to another notation",
    'Notation "## x , P" := (exists x, ~ P) (at level 200, x name).',
    "‸## n, n = 0",
    "exists n, ~ n = 0",
  ],
  [
    "a name that the body binds through another notation",
    'Notation "## e" := { n | n = e } (at level 20).',
    "fun n : nat => ‸## n",
    "fun n : nat => { n0 | n0 = n }",
  ],
  [
    "implicit arguments that have only become maximal",
    'Definition k [A : Type] (a : A) := a. Notation "## x" := (k x) (at level 20). Arguments k {A} a.',
    "‸## 1",
    "k 1",
  ],
  ["an abbreviation", "Notation twice f x := (f (f x)).", "‸twice S (1 + 1)", "S (S (1 + 1))"],
  ["an abbreviation with more arguments", "Notation inc := (Nat.add 1).", "‸inc 2", "Nat.add 1 2"],
  ["an alias with its implicit arguments", "Notation some := Some.", "@‸some nat 1", "@Some nat 1"],
  ["an explicit operand", "", "@Some nat ‸= @Some nat", "eq (@Some nat) (@Some nat)"],
  [
    "implicit arguments that have changed",
    'Definition k (A : Type) (a : A) := a. Notation "## x" := (k _ x) (at level 20). Arguments k {A} a.',
    "‸## 1",
    null,
  ],
  [
    "implicit arguments after an explicit head",
    "Definition k {A B : Type} (a : A) (b : B) := a. Notation kn := (@k nat).",
    "‸kn 1 true",
    null,
  ],
  [
    "an operand that would get implicit arguments",
    'Definition k [A : Type] (a : A) := a. Notation "f $ x" := (f x) (at level 20).',
    "k ‸$ nat",
    null,
  ],
  [
    "a scope without a key",
    'Declare Scope s. Notation "x + y" := (andb x y) : s. Open Scope s. Notation "## x" := (x + x) (at level 20). Close Scope s.',
    "‸## true",
    null,
  ],
  [
    "a notation of the body that is disabled",
    'Notation "!! x" := (S x) (at level 20). Notation "## x" := (!! x) (at level 20). Disable Notation "!! _".',
    "‸## 1",
    null,
  ],
  [
    "a name that would get an implicit type",
    'Notation "## x , P" := (fun x => P) (at level 200, x name). Implicit Types b : bool.',
    "‸## b, S b",
    null,
  ],
  ["an operand of a custom entry", shares("written"), "1 ‸~> {2} 3", "triple 1 (Some 2) 3"],
  ["an operand of which nothing is written", shares("empty"), "1 ‸~> 3", "triple 1 (Some 0) 3"],
  ["a tactic in the body", 'Notation "## x" := ltac:(exact x) (at level 20, only parsing).', "‸## 1", null],
  ["a comment that would be lost", "", "1 ‸+ (* two *) 2", null],
];
