(* Stands in for Coq.Init.Datatypes: booleans, natural numbers, options, sums, pairs and lists. *)

Require Import Coq.Init.Ltac Coq.Init.Logic.

Declare Scope bool_scope.
Declare Scope nat_scope.
Declare Scope hex_nat_scope.
Declare Scope list_scope.
Delimit Scope bool_scope with bool.
Delimit Scope nat_scope with nat.
Delimit Scope hex_nat_scope with xnat.
Delimit Scope list_scope with list.

Inductive Empty_set : Set := .
Inductive unit : Set := tt.
Inductive comparison : Set := Eq | Lt | Gt.
Parameter CompOpp : comparison -> comparison.
Parameter id : forall {A : Type}, A -> A.
Arguments id : clear scopes.

Inductive bool : Set := true | false.
Bind Scope bool_scope with bool.
Parameter negb : bool -> bool.
Parameters andb orb xorb implb : bool -> bool -> bool.
Parameter is_true : bool -> Prop.
Infix "&&" := andb : bool_scope.
Infix "||" := orb : bool_scope.
Parameter andb_prop : forall a b : bool, andb a b = true -> a = true /\ b = true.
Parameter BoolSpec : Prop -> Prop -> bool -> Prop.
Parameter CompareSpec : Prop -> Prop -> Prop -> comparison -> Prop.

Inductive nat : Set := O | S (_ : nat).
Bind Scope nat_scope with nat.

Inductive option (A : Type) : Type := Some (_ : A) | None.
Arguments Some {A} _.
Arguments None {A}.
Parameter option_map : forall [A B : Type], (A -> B) -> option A -> option B.

Inductive sum (A B : Type) : Type := inl (_ : A) | inr (_ : B).
Arguments inl {A B} _, [A] B _.
Arguments inr {A B} _, A [B] _.
Infix "+" := sum : type_scope.

Inductive prod (A B : Type) : Type := pair (_ : A) (_ : B).
Arguments pair {A B} _ _.
Infix "*" := prod : type_scope.
Notation "( a , b , .. , c )" := (pair .. (pair a b) .. c) : core_scope.
Parameter fst : forall {A B : Type}, prod A B -> A.
Parameter snd : forall {A B : Type}, prod A B -> B.
Parameter curry : forall {A B C : Type}, (prod A B -> C) -> A -> B -> C.
Parameter uncurry : forall {A B C : Type}, (A -> B -> C) -> prod A B -> C.

Inductive list (A : Type) : Type := nil | cons (_ : A) (_ : list A).
Bind Scope list_scope with list.
Arguments nil {A}.
Arguments cons {A} _ _.
Parameter length : forall [A : Type], list A -> nat.
Parameter app : forall [A : Type], list A -> list A -> list A.
Infix "::" := cons (at level 60, right associativity) : list_scope.
Infix "++" := app (at level 60, right associativity) : list_scope.

(* Coq looks these up to accept a number or string notation. *)
Register option as core.option.type.
Register list as core.list.type.
