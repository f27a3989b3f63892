(* Stands in for Coq.Reals.Rtrigo_def: the exponential, sine and cosine. *)

Require Import Coq.Reals.Rbase.

Parameters exp sin cos sinh cosh tanh : R -> R.
