(* Stands in for Coq.micromega.Psatz: the tactics for arithmetic, which bring no notation. *)

Require Coq.micromega.Lia Coq.micromega.Lra.
