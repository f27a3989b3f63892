(* Stands in for Coq.Reals.Rbasic_fun: minimum, maximum and absolute value. *)

Require Import Coq.Reals.Rbase.

Parameters Rmin Rmax : R -> R -> R.
Parameter Rabs : R -> R.
Parameter Rabs_pos : forall a : R, (R0 <= Rabs a)%R.
Parameter Rabs_triang : forall a b : R, (Rabs (a + b) <= Rabs a + Rabs b)%R.
