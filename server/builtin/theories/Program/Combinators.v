(* Stands in for Coq.Program.Combinators: what opens program_scope. *)

Require Coq.Program.Basics.
Require Export Coq.Logic.FunctionalExtensionality.

Open Scope program_scope.
