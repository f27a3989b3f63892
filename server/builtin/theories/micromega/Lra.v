(* Stands in for Coq.micromega.Lra: the tactics for real arithmetic, which bring no notation. *)

Require Coq.Reals.Rbase.
