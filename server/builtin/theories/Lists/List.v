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
Parameters ForallOrdPairs ForallPairs : forall [A : Type], (A -> A -> Prop) -> list A -> Prop.

Parameter remove : forall [A : Type], (forall a b : A, {a = b} + {a <> b}) -> A -> list A -> list A.
Parameter nodup : forall [A : Type], (forall a b : A, {a = b} + {a <> b}) -> list A -> list A.
Parameter count_occ : forall [A : Type], (forall a b : A, {a = b} + {a <> b}) -> list A -> A -> nat.
Parameter in_dec : forall [A : Type], (forall a b : A, {a = b} + {a <> b}) -> forall a (l : list A), {In a l} + {~ In a l}.
Parameter list_eq_dec : forall [A : Type], (forall a b : A, {a = b} + {a <> b}) -> forall k l : list A, {k = l} + {k <> l}.

Parameter app_nil_l : forall [A : Type] (l : list A), nil ++ l = l.
Parameter app_nil_r : forall [A : Type] (l : list A), l ++ nil = l.
Parameter app_assoc : forall [A : Type] (k l m : list A), k ++ l ++ m = (k ++ l) ++ m.
Parameter rev_involutive : forall [A : Type] (l : list A), rev (rev l) = l.
Parameter rev_app_distr : forall [A : Type] (k l : list A), rev (k ++ l) = rev l ++ rev k.
Parameter app_comm_cons : forall [A : Type] (k l : list A) (a : A), a :: (k ++ l) = (a :: k) ++ l.
Parameter length_app : forall [A : Type] (k l : list A), length (k ++ l) = length k + length l.
Parameter length_rev : forall [A : Type] (l : list A), length (rev l) = length l.
Parameter length_map : forall [A B : Type] (f : A -> B) (l : list A), length (map f l) = length l.
Parameter map_app : forall [A B : Type] (f : A -> B) (k l : list A), map f (k ++ l) = map f k ++ map f l.
Parameter firstn_skipn : forall [A : Type] (n : nat) (l : list A), firstn n l ++ skipn n l = l.
Parameter in_eq : forall [A : Type] (a : A) (l : list A), In a (a :: l).
Parameter in_app_iff : forall [A : Type] (k l : list A) (a : A), In a (k ++ l) <-> In a k \/ In a l.
Parameter in_or_app : forall [A : Type] (k l : list A) (a : A), In a k \/ In a l -> In a (k ++ l).
Parameter in_app_or : forall [A : Type] (k l : list A) (a : A), In a (k ++ l) -> In a k \/ In a l.
Parameter Forall_forall : forall [A : Type] (P : A -> Prop) (l : list A), Forall P l <-> (forall a, In a l -> P a).

#[deprecated(since="8.20", note="Use length_app.")] Notation app_length := length_app (only parsing).
#[deprecated(since="8.20", note="Use length_rev.")] Notation rev_length := length_rev (only parsing).
#[deprecated(since="8.20", note="Use length_map.")] Notation map_length := length_map (only parsing).
Notation head := hd_error (only parsing).
Notation tail := tl (only parsing).

(* So that they can be written List.length and so on. *)
Notation list := Datatypes.list (only parsing).
Notation nil := Datatypes.nil (only parsing).
Notation cons := Datatypes.cons (only parsing).
Notation length := Datatypes.length (only parsing).
Notation app := Datatypes.app (only parsing).
