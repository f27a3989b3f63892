(* Stands in for Coq.Reals.Rseries: sequences of real numbers. *)

Require Import Coq.Reals.Rbase.

Parameter Un_cv : (nat -> R) -> R -> Prop.
Parameters Un_growing Cauchy_crit : (nat -> R) -> Prop.
