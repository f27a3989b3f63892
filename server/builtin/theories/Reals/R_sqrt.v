(* Stands in for Coq.Reals.R_sqrt: the square root. *)

Require Import Coq.Reals.Rbase.

Parameter sqrt : R -> R.
Parameter sqrt_pos : forall a : R, (R0 <= sqrt a)%R.
