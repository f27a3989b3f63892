(* What files commonly do before their first hover. The build hovers on each line; Coq never compiles this. *)
Require Import List ZArith.
From Sample Require Import Orders.
Import ListNotations.

HB.mixin Record HasUnit A := { unit : A }.
#[short(type="unital")]
HB.structure Definition Unital := { A of HasUnit A }.

Local Notation "a <+> b" := (pair a b) (at level 50, only parsing).
Implicit Types m n : nat.
Variant side (n : nat) : nat -> Type := Left : side n (n + 1) | Right m : side n m.
Definition distance (x y : Z) := Z.abs (x + y).
Definition either (A B : Type) : Type := {a : A | a = a} + B.
Check fun (l : list nat) (A : pointed) (f : A -> nat) => again A f (length l + 1) <+> [2; 3].
Check fun (A : pointed) (p : test A) n => passes p (n + 2)%nat.

Lemma commutes n : forall m, exists k, n + m = k.
Proof.
  - intros m. destruct (n + m) as [|k] eqn:E; [exists 0 | exists (S k)]; reflexivity.
Qed.
