(* Stands in for Coq.ZArith.ZArith_base: arithmetic on integers, without its tactics. *)

Require Export Coq.Numbers.BinNums Coq.PArith.BinPos Coq.NArith.BinNat Coq.ZArith.BinInt Coq.ZArith.ZArith_dec.
Require Export Coq.Arith.Arith_base.
