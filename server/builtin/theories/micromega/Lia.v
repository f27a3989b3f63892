(* Stands in for Coq.micromega.Lia: the tactics for linear arithmetic, which bring no notation. *)

Require Coq.ZArith.ZArith.
