(* Stands in for Coq.Sorting.Permutation: lists with the same elements in another order. *)

Require Import Coq.Lists.List.
Require Coq.Setoids.Setoid Coq.Arith.Compare_dec.

Inductive Permutation {A : Type} : list A -> list A -> Prop :=
  | perm_nil : Permutation nil nil
  | perm_skip (a : A) [l l' : list A] (_ : Permutation l l') : Permutation (a :: l) (a :: l')
  | perm_swap (a b : A) (l : list A) : Permutation (b :: a :: l) (a :: b :: l)
  | perm_trans [l l' l'' : list A] (_ : Permutation l l') (_ : Permutation l' l'') : Permutation l l''.
Arguments Permutation [A] _ _.
Arguments perm_nil A : clear implicits.
Arguments perm_skip [A] _ [l l'] _.
Arguments perm_swap [A] _ _ _.
Arguments perm_trans [A l l' l''] _ _.

Parameter Permutation_refl : forall [A : Type] (l : list A), Permutation l l.
Parameter Permutation_sym : forall [A : Type] [l l' : list A], Permutation l l' -> Permutation l' l.
Parameter Permutation_trans : forall [A : Type] [l l' l'' : list A],
  Permutation l l' -> Permutation l' l'' -> Permutation l l''.
Parameter Permutation_length : forall [A : Type] [l l' : list A], Permutation l l' -> length l = length l'.
Parameter Permutation_in : forall [A : Type] [l l' : list A] (a : A), Permutation l l' -> In a l -> In a l'.
Parameter Permutation_app_comm : forall [A : Type] (k l : list A), Permutation (k ++ l) (l ++ k).
Parameter Permutation_middle : forall [A : Type] (k l : list A) (a : A), Permutation (a :: k ++ l) (k ++ a :: l).
Parameter Permutation_rev : forall [A : Type] (l : list A), Permutation l (rev l).
