Require Import Base.
From Sample Require Export Base.

Module Type Ordered.
  Parameter Inline t : Type.
  Parameters le lt : t -> t -> Prop.
End Ordered.

Module Type Bounds (Import O : Ordered).
  Definition bounds (x y : t) := forall z, le x z -> le z y.
  Infix "<<" := bounds (at level 70).
End Bounds.

Module Export Flags <: Ordered.
  Definition t := bool.
  Definition le (a b : t) := a = true -> b = true.
  Definition lt (a b : t) := a = false /\ b = true.
  Include Bounds.
End Flags.

Section Tests.
  Variable A : pointed.
  Context {B : Type} (f : A -> B).
  Definition test := A -> bool.
  Definition holds (b : bool) := b = true.
  Coercion holds : bool >-> Sortclass.
  Fixpoint repeated (n : nat) (x : A) : list B := match n with 0 => nil | S m => cons (f x) (repeated m x) end.
  Lemma passes (p : test) n : p (point A) -> n <= n + 0.
  Proof. intros _. rewrite <- plus_n_O. constructor. Qed.
End Tests.
Arguments passes {A} p n%_nat.
Notation again := repeated (only parsing).
