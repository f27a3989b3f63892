(* Stands in for Coq.Init.Peano: the prelude's arithmetic and order on natural numbers. *)

Require Import Coq.Init.Ltac Coq.Init.Logic Coq.Init.Datatypes.
Require Coq.Init.Nat.

Open Scope nat_scope.

Infix "+" := Nat.add : nat_scope.
Infix "-" := Nat.sub : nat_scope.
Infix "*" := Nat.mul : nat_scope.

Notation pred := Nat.pred (only parsing).
Notation plus := Nat.add (only parsing).
Notation minus := Nat.sub (only parsing).
Notation mult := Nat.mul (only parsing).
Notation min := Nat.min (only parsing).
Notation max := Nat.max (only parsing).

Inductive le (n : nat) : nat -> Prop := le_n : le n n | le_S (m : nat) (_ : le n m) : le n (S m).
Parameters lt ge gt : nat -> nat -> Prop.

Infix "<" := lt : nat_scope.
Infix "<=" := le : nat_scope.
Infix ">" := gt : nat_scope.
Infix ">=" := ge : nat_scope.
Notation "a < b < c" := (a < b /\ b < c) : nat_scope.
Notation "a < b <= c" := (a < b /\ b <= c) : nat_scope.
Notation "a <= b < c" := (a <= b /\ b < c) : nat_scope.
Notation "a <= b <= c" := (a <= b /\ b <= c) : nat_scope.

Parameter plus_n_O : forall n : nat, n = n + O.
Parameter plus_O_n : forall n : nat, O + n = n.
Parameter plus_n_Sm : forall n m : nat, S (n + m) = n + S m.
Parameter mult_n_O : forall n : nat, O = n * O.
Parameter le_0_n : forall n : nat, O <= n.
Parameter le_n_S : forall n m : nat, n <= m -> S n <= S m.
Parameter le_S_n : forall n m : nat, S n <= S m -> n <= m.
Parameter mult_n_Sm : forall n m : nat, n * m + n = n * S m.
Parameter eq_add_S : forall n m : nat, S n = S m -> n = m.
Parameter O_S : forall n : nat, O <> S n.
Parameter n_Sn : forall n : nat, n <> S n.
