(* Stands in for Coq.Reals.Rpow_def: powers of a real number. *)

Require Import Coq.Reals.Rdefinitions.

Parameter pow : R -> nat -> R.
