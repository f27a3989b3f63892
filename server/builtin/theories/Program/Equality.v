(* Stands in for Coq.Program.Equality: induction on a dependent type. *)

Require Export Coq.Logic.JMeq.

#[deprecated(since="8.17")]
Notation "a ~= b" := (@JMeq _ a _ b) (at level 70, no associativity).

Tactic Notation "dependent" "destruction" ident(subject) := fail "only the syntax is declared".
Tactic Notation "dependent" "induction" ident(subject) := fail "only the syntax is declared".
Tactic Notation "dependent" "induction" ident(subject) "generalizing" ne_hyp_list(others) :=
  fail "only the syntax is declared".
