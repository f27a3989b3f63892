(* What files commonly do before their first hover. The build hovers on each sum; Coq never compiles this. *)
Require Import List ZArith.
From Sample Require Import Orders.
Import ListNotations.

HB.mixin Record HasUnit A := { unit : A; is_unit : A -> bool }.
#[short(type="unital")]
HB.structure Definition Unital := { A of HasUnit A }.
Elpi Accumulate lp:{{ main. }}.
Primitive word := #int63_type.

Local Notation "a <+> b" := (pair a b) (at level 50, only parsing).
Implicit Types m n : nat.
Variant side (n : nat) : nat -> Type := Left : side n n | Right m : side n m.
Definition distance (x y : Z) :=
  Z.abs (x + y).
Definition either (A B : Type) : Type := (A -> B) + B.
Definition two :=
  Eval compute in 2.
Notation count := nat.
Coercion is_zero (n : count) := Nat.eqb n 0.

Lemma commutes n k : n + k = k + n.
Proof. apply PeanoNat.Nat.add_comm. Qed.

Check fun (l : list nat) (A : pointed) (f : A -> nat) => again A f (length l + 1) <+> [2; 3].
Check fun (A : pointed) (p : test A) n => passes p (n + 2).
Check fun k => commutes (k + 1).
Check fun k => is_unit (k + 1).
