(* Stands in for Coq.Relations.Relations: binary relations. *)

Require Export Coq.Relations.Relation_Definitions Coq.Relations.Relation_Operators.
