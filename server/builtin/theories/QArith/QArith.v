(* Stands in for Coq.QArith.QArith: arithmetic on rational numbers. *)

Require Export Coq.QArith.QArith_base Coq.QArith.Qreduction.
