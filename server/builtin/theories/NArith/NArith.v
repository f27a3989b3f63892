(* Stands in for Coq.NArith.NArith: arithmetic on binary natural numbers. *)

Require Export Coq.Numbers.BinNums Coq.PArith.BinPos Coq.NArith.BinNat.
