(* Stands in for Coq.Classes.Morphisms: functions that respect relations, and the arrows of their signatures. *)

Require Import Coq.Program.Basics Coq.Relations.Relation_Definitions.
Require Export Coq.Classes.RelationClasses.

Declare Scope signature_scope.
Delimit Scope signature_scope with signature.

Class Proper {A : Type} (R : relation A) (m : A) : Prop := proper_prf : R m m.
Parameter respectful : forall {A B : Type}, relation A -> relation B -> relation (A -> B).
Parameter pointwise_relation : forall (A : Type) {B : Type}, relation B -> relation (A -> B).
Parameter forall_relation : forall {A : Type} {P : A -> Type}, (forall a, relation (P a)) -> relation (forall a, P a).
Arguments Proper {A}%_type R%_signature m.
Arguments respectful {A B}%_type _%_signature _%_signature _ _.
Arguments pointwise_relation A%_type {B}%_type _%_signature _ _.
Arguments forall_relation {A P}%_type _%_signature _ _.

Module Export ProperNotations.
  Notation "R ==> S" := (@respectful _ _ R%signature S%signature) (at level 55, right associativity) : signature_scope.
  Notation "R ++> S" := (@respectful _ _ R%signature S%signature) (at level 55, right associativity) : signature_scope.
  Notation "R --> S" := (@respectful _ _ (flip R%signature) S%signature)
    (at level 55, right associativity) : signature_scope.
End ProperNotations.
