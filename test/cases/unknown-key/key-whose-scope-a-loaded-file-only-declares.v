(* with the installed library *)
Require Import String.
Check (2 - 3)%Z. (* error unknown-key *)
