(* Stands in for Coq.Setoids.Setoid: rewriting with an equivalence. *)

Require Coq.Classes.Morphisms.
Require Export Coq.Classes.RelationClasses Coq.Relations.Relation_Definitions.
Export Morphisms.ProperNotations.

Tactic Notation "setoid_replace" constr(old) "with" constr(new) := fail "only the syntax is declared".
Tactic Notation "setoid_replace" constr(old) "with" constr(new) "by" tactic3(proof) := fail "only the syntax is declared".
Tactic Notation "setoid_replace" constr(old) "with" constr(new) "in" hyp(place) := fail "only the syntax is declared".
