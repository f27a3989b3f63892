(* Stands in for Coq.Reals.Rbase: real numbers and their order. *)

Require Export Coq.Reals.Rdefinitions Coq.Reals.Raxioms Coq.Reals.RIneq.
