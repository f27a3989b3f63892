(* One symbol, five meanings. Hover on each + to see which one Coq picks, and why. *)
Require Import List ZArith.
Import ListNotations.

Definition three := 1 + 2.
Definition either (A B : Type) : Type := A + B.
Definition distance (x y : Z) := Z.abs (x + y).
Definition next (n : N) := (n + 1)%N.

Declare Scope bag_scope.
Delimit Scope bag_scope with bag.
Notation "a + b" := (a ++ b) : bag_scope.
Open Scope bag_scope.

Definition bag := [1] + [2; 3].
