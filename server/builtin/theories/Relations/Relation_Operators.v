(* Stands in for Coq.Relations.Relation_Operators: the closures of a relation. *)

Require Import Coq.Relations.Relation_Definitions.

Parameters clos_refl clos_trans clos_trans_1n clos_trans_n1 : forall A : Type, relation A -> A -> A -> Prop.
Parameters clos_refl_trans clos_refl_trans_1n clos_refl_trans_n1 : forall A : Type, relation A -> A -> A -> Prop.
Parameters clos_refl_sym_trans transp : forall A : Type, relation A -> A -> A -> Prop.
Parameter union : forall A : Type, relation A -> relation A -> A -> A -> Prop.

Parameter t_step : forall (A : Type) (R : relation A) (a b : A), R a b -> clos_trans A R a b.
Parameter rt_step : forall (A : Type) (R : relation A) (a b : A), R a b -> clos_refl_trans A R a b.
Parameter rt_refl : forall (A : Type) (R : relation A) (a : A), clos_refl_trans A R a a.
Parameter rt_trans : forall (A : Type) (R : relation A) (a b c : A),
  clos_refl_trans A R a b -> clos_refl_trans A R b c -> clos_refl_trans A R a c.
