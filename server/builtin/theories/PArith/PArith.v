(* Stands in for Coq.PArith.PArith: arithmetic on positive numbers. *)

Require Export Coq.Numbers.BinNums Coq.PArith.BinPos.
