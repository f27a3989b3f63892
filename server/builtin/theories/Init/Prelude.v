(* Stands in for Coq.Init.Prelude: what every file starts with. *)

Require Export Coq.Init.Notations Coq.Init.Logic Coq.Init.Datatypes Coq.Init.Specif.
Require Coq.Init.Byte Coq.Init.Number Coq.Init.Nat.
Require Export Coq.Init.Peano Coq.Init.Wf Coq.Init.Ltac Coq.Init.Tactics.

Declare ML Module "coq-core.plugins.number_string_notation".

Number Notation nat Nat.of_num_uint Nat.to_num_uint : nat_scope.
Number Notation nat Nat.of_num_uint Nat.to_num_hex_uint : hex_nat_scope.
