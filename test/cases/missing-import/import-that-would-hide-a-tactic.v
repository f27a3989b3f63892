(* file Tac.v *)
Ltac finish := reflexivity.
(* file Ops.v *)
Ltac finish := fail "another".
Notation "a <+> b" := (a + b) (at level 50).
(* file Main.v *)
Require Import Tac.
Check 1 <+> 2. (* error missing-import *)
Goal 1 = 1. finish. Qed.
