(* Stands in for Coq.funind.Recdef: the command Function. *)

Require Coq.extraction.Extraction Coq.Arith.Wf_nat.
