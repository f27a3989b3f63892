(* Stands in for Coq.Init.Specif: subset types, dependent pairs and informative sums. *)

Require Import Coq.Init.Ltac Coq.Init.Logic.

Inductive sig [A : Type] (P : A -> Prop) : Type := exist (x : A) (_ : P x).
Inductive sig2 [A : Type] (P Q : A -> Prop) : Type := exist2 (x : A) (_ : P x) (_ : Q x).
Inductive sigT [A : Type] (P : A -> Type) : Type := existT (x : A) (_ : P x).
Inductive sigT2 [A : Type] (P Q : A -> Type) : Type := existT2 (x : A) (_ : P x) (_ : Q x).
Arguments sig [A]%_type P%_type.
Arguments sig2 [A]%_type P%_type Q%_type.
Arguments sigT [A]%_type P%_type.
Arguments sigT2 [A]%_type P%_type Q%_type.

Notation "{ a | P }" := (sig (fun a => P)) : type_scope.
Notation "{ a | P & Q }" := (sig2 (fun a => P) (fun a => Q)) : type_scope.
Notation "{ a : A | P }" := (@sig A (fun a => P)) : type_scope.
Notation "{ a : A | P & Q }" := (@sig2 A (fun a => P) (fun a => Q)) : type_scope.
Notation "{ a & P }" := (sigT (fun a => P)) : type_scope.
Notation "{ a & P & Q }" := (sigT2 (fun a => P) (fun a => Q)) : type_scope.
Notation "{ a : A & P }" := (@sigT A (fun a => P)) : type_scope.
Notation "{ a : A & P & Q }" := (@sigT2 A (fun a => P) (fun a => Q)) : type_scope.
Notation "{ ' a | P }" := (sig (fun a => P)) : type_scope.
Notation "{ ' a | P & Q }" := (sig2 (fun a => P) (fun a => Q)) : type_scope.
Notation "{ ' a : A | P }" := (@sig A (fun a => P)) : type_scope.
Notation "{ ' a : A | P & Q }" := (@sig2 A (fun a => P) (fun a => Q)) : type_scope.
Notation "{ ' a & P }" := (sigT (fun a => P)) : type_scope.
Notation "{ ' a & P & Q }" := (sigT2 (fun a => P) (fun a => Q)) : type_scope.
Notation "{ ' a : A & P }" := (@sigT A (fun a => P)) : type_scope.
Notation "{ ' a : A & P & Q }" := (@sigT2 A (fun a => P) (fun a => Q)) : type_scope.

Parameter proj1_sig : forall [A : Type] [P : A -> Prop], sig P -> A.
Parameter proj2_sig : forall [A : Type] [P : A -> Prop] (e : sig P), P (proj1_sig e).
Parameter projT1 : forall [A : Type] [P : A -> Type], sigT P -> A.
Parameter projT2 : forall [A : Type] [P : A -> Type] (e : sigT P), P (projT1 e).

Module SigTNotations.
  Notation "( a ; b )" := (existT _ a b) (at level 0).
  Notation "a .1" := (projT1 a).
  Notation "a .2" := (projT2 a).
End SigTNotations.

Inductive sumbool (A B : Prop) : Set := left (_ : A) | right (_ : B).
Inductive sumor (A : Type) (B : Prop) : Type := inleft (_ : A) | inright (_ : B).
Arguments left {A B} _, [A] B _.
Arguments right {A B} _, A [B] _.
Arguments inleft {A B} _, [A] B _.
Arguments inright {A B} _, A [B] _.
Notation "{ P } + { Q }" := (sumbool P Q) : type_scope.
Notation "A + { Q }" := (sumor A Q) : type_scope.
