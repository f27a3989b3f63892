(* Stands in for Coq.QArith.Qreduction: fractions in their lowest terms. *)

Require Export Coq.QArith.QArith_base.

Parameter Qred : Q -> Q.
