(* Stands in for Coq.Init.Tactics: the prelude's commonest tactic notation. *)

Require Import Coq.Init.Ltac.

Ltac easy := fail "only the name is declared".
Tactic Notation "now" tactic(first_step) := first_step; easy.
