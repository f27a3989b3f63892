(* Stands in for Coq.QArith.Qabs: the absolute value of a rational number. *)

Require Export Coq.QArith.QArith.

Parameter Qabs : Q -> Q.
