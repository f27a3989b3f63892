(* with the installed library *)
(* file Ops.v *)
Local Notation "a <*> b" := (a, b) (at level 40).
(* file Main.v *)
Require Import Ops.
Check 1 <*> 2. (* error out-of-reach *)
