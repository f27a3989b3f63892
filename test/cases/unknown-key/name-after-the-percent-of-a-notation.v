(* with the installed library *)
Notation "x % y" := (Nat.modulo x y) (at level 40).
Definition f (a b : nat) := a % b. (* error unknown-key *)
