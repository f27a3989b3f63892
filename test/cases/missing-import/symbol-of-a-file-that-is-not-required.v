(* file Ops.v *)
Notation "a ⊞ b" := (a + b) (at level 50).
(* file Main.v *)
Check 1 ⊞ 2. (* error missing-import *)
