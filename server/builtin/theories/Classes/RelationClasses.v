(* Stands in for Coq.Classes.RelationClasses: the properties of a relation, as classes. *)

Require Import Coq.Relations.Relation_Definitions.

Class Reflexive {A : Type} (R : relation A) : Prop := reflexivity : forall a : A, R a a.
Class Symmetric {A : Type} (R : relation A) : Prop := symmetry : forall x y : A, R x y -> R y x.
Class Transitive {A : Type} (R : relation A) : Prop := transitivity : forall x y z : A, R x y -> R y z -> R x z.
Arguments symmetry {A R Symmetric} [x y] _.
Arguments transitivity {A R Transitive} [x y z] _ _.

Class PreOrder {A : Type} (R : relation A) : Prop := {
  PreOrder_Reflexive : Reflexive R;
  PreOrder_Transitive : Transitive R;
}.
Class Equivalence {A : Type} (R : relation A) : Prop := {
  Equivalence_Reflexive : Reflexive R;
  Equivalence_Symmetric : Symmetric R;
  Equivalence_Transitive : Transitive R;
}.

Parameters Irreflexive Asymmetric PER StrictOrder : forall {A : Type}, relation A -> Prop.
Parameter subrelation : forall {A : Type}, relation A -> relation A -> Prop.
Parameter complement : forall {A : Type}, relation A -> relation A.
Parameter relation_equivalence : forall {A : Type}, relation (relation A).

(* Predicates with any number of arguments, whose types are in a list. *)
Parameter Tlist : Type.
Parameter arrows : Tlist -> Type -> Type.
Parameters true_predicate false_predicate : forall {l : Tlist}, arrows l Prop.
Parameters predicate_equivalence predicate_implication : forall {l : Tlist}, arrows l Prop -> arrows l Prop -> Prop.
Parameters predicate_intersection predicate_union : forall l : Tlist, arrows l Prop -> arrows l Prop -> arrows l Prop.

Declare Scope predicate_scope.
Notation "∙⊤∙" := true_predicate : predicate_scope.
Notation "∙⊥∙" := false_predicate : predicate_scope.
Infix "-∙>" := predicate_implication (at level 70, right associativity) : predicate_scope.
Infix "/∙\" := predicate_intersection (at level 80, right associativity) : predicate_scope.
Infix "\∙/" := predicate_union (at level 85, right associativity) : predicate_scope.
Infix "<∙>" := predicate_equivalence (at level 95, no associativity) : predicate_scope.
