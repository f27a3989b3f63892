(* Stands in for Coq.ZArith.Zbitwise: only the name of its module. *)

(* After `Require Import ZArith`, `Import Z` means this module and not BinInt's. *)
Module Z.
End Z.
