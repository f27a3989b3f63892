(* Stands in for Coq.Program.Program: all that programming with dependent types needs. *)

Require Export Coq.Program.Utils Coq.Program.Wf Coq.Program.Equality Coq.Logic.ProofIrrelevance.
Require Export Coq.Program.Basics Coq.Program.Combinators Coq.Program.Syntax.
