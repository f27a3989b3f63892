(* Stands in for Coq.Reals.Rtopology: sets of real numbers. *)

Require Import Coq.Reals.Rbase.

Parameters open_set closed_set compact : (R -> Prop) -> Prop.
Parameters included eq_Dom : (R -> Prop) -> (R -> Prop) -> Prop.

Infix "=_D" := eq_Dom (at level 70, no associativity).
