(* Stands in for Coq.Unicode.Utf8: mathematical symbols, with the order on natural numbers. *)

Require Export Coq.Unicode.Utf8_core.

Notation "a ≤ b" := (le a b) (at level 70, no associativity).
Notation "a ≥ b" := (ge a b) (at level 70, no associativity).
