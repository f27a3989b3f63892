(* file A.v *)
Notation "a ~> b" := (a <= b) (at level 70).
Notation "a ~> b 'within' n" := (a <= b + n) (at level 80).
(* file Main.v *)
Require Import A. (* information incompatible-prefix *)
