(* Stands in for Coq.Lists.List: functions, predicates and notations for lists. *)

Require Import Coq.Arith.PeanoNat.

Open Scope list_scope.

Module ListNotations.
  Notation "[ ]" := nil : list_scope.
  Notation "[ a ]" := (cons a nil) : list_scope.
  Notation "[ a ; b ; .. ; c ]" := (cons a (cons b .. (cons c nil) ..)) : list_scope.
End ListNotations.

Parameter hd : forall [A : Type], A -> list A -> A.
Parameter hd_error : forall [A : Type], list A -> option A.
Parameter last : forall [A : Type], list A -> A -> A.
Parameter nth : forall [A : Type], nat -> list A -> A -> A.
Parameter nth_error : forall [A : Type], list A -> nat -> option A.
Parameters tl rev removelast : forall [A : Type], list A -> list A.
Parameters firstn skipn : forall [A : Type], nat -> list A -> list A.
Parameter rev_append : forall [A : Type], list A -> list A -> list A.
Parameter concat : forall [A : Type], list (list A) -> list A.
Parameter repeat : forall [A : Type], A -> nat -> list A.
Parameter seq : nat -> nat -> list nat.
Parameters list_sum list_max : list nat -> nat.

Parameter map : forall [A B : Type], (A -> B) -> list A -> list B.
Parameter flat_map : forall [A B : Type], (A -> list B) -> list A -> list B.
Parameter fold_left : forall [A B : Type], (A -> B -> A) -> list B -> A -> A.
Parameter fold_right : forall [A B : Type], (B -> A -> A) -> A -> list B -> A.
Parameter filter : forall [A : Type], (A -> bool) -> list A -> list A.
Parameter find : forall [A : Type], (A -> bool) -> list A -> option A.
Parameter partition : forall [A : Type], (A -> bool) -> list A -> list A * list A.
Parameters existsb forallb : forall [A : Type], (A -> bool) -> list A -> bool.
Parameters combine list_prod : forall [A B : Type], list A -> list B -> list (A * B).
Parameter split : forall [A B : Type], list (A * B) -> list A * list B.

Parameter In : forall [A : Type], A -> list A -> Prop.
Parameter incl : forall [A : Type], list A -> list A -> Prop.
Parameter NoDup : forall [A : Type], list A -> Prop.
Parameters Forall Exists : forall [A : Type], (A -> Prop) -> list A -> Prop.
Parameter Forall2 : forall [A B : Type], (A -> B -> Prop) -> list A -> list B -> Prop.

Parameter app_nil_l : forall [A : Type] (l : list A), nil ++ l = l.
Parameter app_nil_r : forall [A : Type] (l : list A), l ++ nil = l.
Parameter app_assoc : forall [A : Type] (k l m : list A), k ++ l ++ m = (k ++ l) ++ m.
Parameter rev_involutive : forall [A : Type] (l : list A), rev (rev l) = l.
Parameter rev_app_distr : forall [A : Type] (k l : list A), rev (k ++ l) = rev l ++ rev k.

(* So that they can be written List.length and so on. *)
Notation list := Datatypes.list (only parsing).
Notation nil := Datatypes.nil (only parsing).
Notation cons := Datatypes.cons (only parsing).
Notation length := Datatypes.length (only parsing).
Notation app := Datatypes.app (only parsing).
