(* with the installed library *)
Require Import ZArith.
Definition pred (z : Z) := z + -1. (* error invalid-literal *)
