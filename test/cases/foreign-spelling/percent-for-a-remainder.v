(* with the installed library *)
Require Import Arith.
Definition f (a b : nat) := a % b. (* error foreign-spelling *)
