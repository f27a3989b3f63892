(* Stands in for Coq.Reals.Rpower: logarithms and real exponents. *)

Require Import Coq.Reals.Rbase.

Parameter ln : R -> R.
Parameter Rpower : R -> R -> R.
