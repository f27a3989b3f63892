(* Stands in for Coq.ZArith.ZArith: arithmetic on integers. *)

Require Export Coq.ZArith.ZArith_base Coq.Arith.Arith_base Coq.ZArith.Zbitwise.
