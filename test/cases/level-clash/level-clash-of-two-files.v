(* file A.v *)
Notation "a <+> b" := (a + b) (at level 50).
(* file B.v *)
Declare Scope b.
Reserved Notation "a <+> b" (at level 60).
Notation "a <+> b" := (a * b) (at level 60) : b.
(* file Main.v *)
Require Import A (* error level-clash *)
  B Bool.
