(* Stands in for Coq.Sorting.Sorted: lists in order. *)

Require Coq.Lists.List Coq.Relations.Relations.

Parameters Sorted LocallySorted StronglySorted : forall [A : Type], (A -> A -> Prop) -> list A -> Prop.
Parameter HdRel : forall [A : Type], (A -> A -> Prop) -> A -> list A -> Prop.
