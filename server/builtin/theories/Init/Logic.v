(* Stands in for Coq.Init.Logic: connectives, quantifiers and equality. *)

Require Export Coq.Init.Notations.
Require Import Coq.Init.Ltac.

Notation "P -> Q" := (forall _ : P, Q) : type_scope.

Inductive True : Prop := I.
Inductive False : Prop := .
Inductive and (A B : Prop) : Prop := conj (_ : A) (_ : B).
Inductive or (A B : Prop) : Prop := or_introl (_ : A) | or_intror (_ : B).
Parameter not : Prop -> Prop.
Parameter iff : Prop -> Prop -> Prop.
Arguments conj [A B] _ _.
Arguments or_introl [A B] _, [A] B _.
Arguments or_intror [A B] _, A [B] _.

Notation "~ P" := (not P) : type_scope.
Infix "/\" := and : type_scope.
Infix "\/" := or : type_scope.
Infix "<->" := iff : type_scope.

Inductive eq {A : Type} (x : A) : A -> Prop := eq_refl : eq x x.
Arguments eq_refl {A x}, [A] x.

Notation "a = b :> A" := (@eq A a b) : type_scope.
Notation "a = b" := (eq a b) : type_scope.
Notation "a <> b :> A" := (not (@eq A a b)) : type_scope.
Notation "a <> b" := (not (eq a b)) : type_scope.

Inductive ex [A : Type] (P : A -> Prop) : Prop := ex_intro (x : A) (_ : P x).
Inductive ex2 [A : Type] (P Q : A -> Prop) : Prop := ex_intro2 (x : A) (_ : P x) (_ : Q x).
Inductive inhabited (A : Type) : Prop := inhabits (_ : A).
Arguments inhabits [A] _.
Parameter all : forall [A : Type], (A -> Prop) -> Prop.
Parameter unique : forall [A : Type], (A -> Prop) -> A -> Prop.

Notation "'exists' a .. b , P" := (ex (fun a => .. (ex (fun b => P)) ..))
  (at level 200, right associativity, a binder) : type_scope.
Notation "'exists' ! a .. b , P" := (ex (unique (fun a => .. (ex (unique (fun b => P))) ..)))
  (at level 200, right associativity, a binder) : type_scope.
Notation "'exists2' a , P & Q" := (ex2 (fun a => P) (fun a => Q))
  (at level 200, right associativity, a name, P at level 200) : type_scope.
Notation "'exists2' a : A , P & Q" := (@ex2 A (fun a => P) (fun a => Q))
  (at level 200, right associativity, a name, A at level 200, P at level 200) : type_scope.
Notation "'exists2' ' a , P & Q" := (ex2 (fun a => P) (fun a => Q))
  (at level 200, right associativity, a strict pattern, P at level 200) : type_scope.
Notation "'exists2' ' a : A , P & Q" := (@ex2 A (fun a => P) (fun a => Q))
  (at level 200, right associativity, a strict pattern, A at level 200, P at level 200) : type_scope.

Parameter proj1 : forall [A B : Prop], A /\ B -> A.
Parameter proj2 : forall [A B : Prop], A /\ B -> B.
Parameter eq_sym : forall [A : Type] [x y : A], x = y -> y = x.
Parameter eq_trans : forall [A : Type] [x y z : A], x = y -> y = z -> x = z.
Parameter f_equal : forall [A B : Type] (f : A -> B) [x y : A], x = y -> f x = f y.
Parameter not_eq_sym : forall [A : Type] [x y : A], x <> y -> y <> x.
Parameter f_equal2 : forall [A1 A2 B : Type] (f : A1 -> A2 -> B) [x1 y1 : A1] [x2 y2 : A2],
  x1 = y1 -> x2 = y2 -> f x1 x2 = f y1 y2.
Parameter eq_ind_r : forall [A : Type] [x : A] (P : A -> Prop), P x -> forall [y : A], y = x -> P y.
Parameter absurd : forall [A : Prop] (C : Prop), A -> ~ A -> C.
Parameter iff_refl : forall P : Prop, P <-> P.
Parameter iff_sym : forall [A B : Prop], (A <-> B) -> (B <-> A).
Parameter and_comm : forall P Q : Prop, P /\ Q <-> Q /\ P.
Parameter or_comm : forall P Q : Prop, P \/ Q <-> Q \/ P.

Notation refl_equal := eq_refl (only parsing).
Notation sym_eq := eq_sym (only parsing).
Notation trans_eq := eq_trans (only parsing).
