(* Stands in for Coq.Relations.Relation_Definitions: the properties of a binary relation. *)

Definition relation (A : Type) := A -> A -> Prop.

Parameters reflexive symmetric transitive antisymmetric equiv : forall A : Type, relation A -> Prop.
Parameters preorder order equivalence PER : forall A : Type, relation A -> Prop.
Parameters inclusion same_relation commut : forall A : Type, relation A -> relation A -> Prop.
