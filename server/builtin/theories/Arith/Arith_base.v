(* Stands in for Coq.Arith.Arith_base: arithmetic on natural numbers, without its tactics. *)

Require Export Coq.Arith.PeanoNat Coq.Arith.Factorial Coq.Arith.Peano_dec Coq.Arith.Compare_dec.
Require Export Coq.Arith.EqNat Coq.Arith.Wf_nat.
