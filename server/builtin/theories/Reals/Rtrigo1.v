(* Stands in for Coq.Reals.Rtrigo1: pi and the tangent. *)

Require Import Coq.Reals.Rbase.

Parameter PI : R.
Parameter tan : R -> R.
