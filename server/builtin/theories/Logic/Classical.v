(* Stands in for Coq.Logic.Classical: classical logic. *)

Require Export Coq.Logic.Classical_Prop.
