(* A quoted word stays a keyword with its scope closed and its notation disabled. *)
Definition fine (step : nat) := step + 1.
Module Ranges.
  Declare Scope range_scope.
  Notation "a 'step' b" := (a + b) (at level 50) : range_scope.
End Ranges.
Import Ranges.

Definition broken (step : nat) := step + 1. (* error stolen-keyword *)
