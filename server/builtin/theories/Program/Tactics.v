(* Stands in for Coq.Program.Tactics: the tactics of Program, which bring no notation. *)

Tactic Notation "destruct_call" constr(function) := fail "only the syntax is declared".
