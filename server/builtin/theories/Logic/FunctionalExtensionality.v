(* Stands in for Coq.Logic.FunctionalExtensionality: the axiom that functions with equal values are equal. *)

Parameter functional_extensionality : forall {A B : Type} (f g : A -> B), (forall a, f a = g a) -> f = g.
Parameter functional_extensionality_dep : forall {A : Type} {B : A -> Type} (f g : forall a, B a),
  (forall a, f a = g a) -> f = g.
Parameter equal_f : forall {A B : Type} {f g : A -> B}, f = g -> forall a, f a = g a.

Tactic Notation "extensionality" ident(argument) := fail "only the syntax is declared".
