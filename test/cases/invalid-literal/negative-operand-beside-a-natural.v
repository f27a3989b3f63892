(* with the installed library *)
Require Import ZArith.
Definition pred (n : nat) := n + -1. (* error invalid-literal *)
