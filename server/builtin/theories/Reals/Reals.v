(* Stands in for Coq.Reals.Reals: real analysis. *)

Require Export Coq.Reals.Rbase Coq.Reals.Rfunctions Coq.Reals.Rseries Coq.Reals.Rtrigo_def Coq.Reals.Rtrigo1.
Require Export Coq.Reals.Ranalysis1 Coq.Reals.Rtopology Coq.Reals.R_sqrt Coq.Reals.Rpower.
