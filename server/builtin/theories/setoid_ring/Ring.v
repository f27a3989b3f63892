(* Stands in for Coq.setoid_ring.Ring: the tactic ring, which brings no notation. *)

Require Coq.ZArith.BinInt.
