(* Stands in for Coq.Init.Wf: well-founded relations. *)

Require Import Coq.Init.Ltac Coq.Init.Logic.

Parameter Acc : forall [A : Type], (A -> A -> Prop) -> A -> Prop.
Parameter well_founded : forall [A : Type], (A -> A -> Prop) -> Prop.
