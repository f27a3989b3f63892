(* Stands in for Coq.Reals.Rfunctions: powers, sums and distance. *)

Require Import Coq.Reals.Rbase.
Require Export Coq.Reals.Rpow_def Coq.Reals.Rbasic_fun.

Infix "^" := pow : R_scope.

Parameter powerRZ : R -> Z -> R.
Parameter Rdist : R -> R -> R.
Parameter sum_f_R0 : (nat -> R) -> nat -> R.
Parameter infinite_sum : (nat -> R) -> R -> Prop.
