(* Stands in for Coq.Arith.Arith: arithmetic on natural numbers. *)

Require Export Coq.Arith.Arith_base.
