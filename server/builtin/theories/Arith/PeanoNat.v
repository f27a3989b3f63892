(* Stands in for Coq.Arith.PeanoNat: the module Nat and the remaining operators on natural numbers. *)

Module Nat.
  Include Coq.Init.Nat.

  Definition eq := @Logic.eq t.
  Parameters le lt divide : nat -> nat -> Prop.
  Parameters Even Odd : nat -> Prop.
  Parameter lcm : nat -> nat -> nat.
  Notation "( a | b )" := (divide a b) (at level 0) : nat_scope.

  Parameter eq_dec : forall a b : nat, {a = b} + {a <> b}.
  Parameter add_comm : forall a b : nat, a + b = b + a.
  Parameter mul_comm : forall a b : nat, a * b = b * a.
  Parameter add_assoc : forall a b c : nat, a + (b + c) = a + b + c.
  Parameter mul_assoc : forall a b c : nat, a * (b * c) = a * b * c.
  Parameter le_refl : forall a : nat, a <= a.
  Parameter le_trans : forall a b c : nat, a <= b -> b <= c -> a <= c.
  Parameter lt_trans : forall a b c : nat, a < b -> b < c -> a < c.
  Parameter eqb_eq : forall a b : nat, (a =? b) = true <-> a = b.
  Parameter leb_le : forall a b : nat, (a <=? b) = true <-> a <= b.
  Parameter ltb_lt : forall a b : nat, (a <? b) = true <-> a < b.
End Nat.

Bind Scope nat_scope with Nat.t nat.

Infix "/" := Nat.div : nat_scope.
Infix "mod" := Nat.modulo (at level 40, no associativity) : nat_scope.
Infix "^" := Nat.pow : nat_scope.
Infix "?=" := Nat.compare (at level 70, no associativity) : nat_scope.
Infix "=?" := Nat.eqb (at level 70, no associativity) : nat_scope.
Infix "<?" := Nat.ltb (at level 70, no associativity) : nat_scope.
Infix "<=?" := Nat.leb (at level 70, no associativity) : nat_scope.
