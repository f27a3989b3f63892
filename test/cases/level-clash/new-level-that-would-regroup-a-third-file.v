(* file B.v *)
Declare Scope less_scope.
Notation "a <+> b" := (a - b) (at level 60, right associativity) : less_scope.
Open Scope less_scope.
(* file Third.v *)
Require Import B.
Goal 5 <+> 3 <+> 1 = 3. reflexivity. Qed.
(* file Main.v *)
Notation "a <+> b" := (a + b) (at level 50, left associativity).
Check 1 <+> 2 <+> 3.
Require Import B. (* error level-clash *)
