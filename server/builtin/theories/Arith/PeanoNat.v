(* Stands in for Coq.Arith.PeanoNat: the module Nat and the remaining operators on natural numbers. *)

Require Coq.Bool.Bool Coq.Setoids.Setoid.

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
  Parameter eqb_refl : forall a : nat, (a =? a) = true.
  Parameter eqb_sym : forall a b : nat, (a =? b) = (b =? a).
  Parameter eqb_neq : forall a b : nat, (a =? b) = false <-> a <> b.
  Parameter leb_gt : forall a b : nat, (a <=? b) = false <-> b < a.
  Parameter ltb_ge : forall a b : nat, (a <? b) = false <-> b <= a.
  Parameter eqb_spec : forall a b : nat, Bool.reflect (a = b) (a =? b).
  Parameter leb_spec : forall a b : nat, BoolSpec (a <= b) (b < a) (a <=? b).
  Parameter ltb_spec : forall a b : nat, BoolSpec (a < b) (b <= a) (a <? b).
  Parameter compare_spec : forall a b : nat, CompareSpec (a = b) (a < b) (b < a) (a ?= b).

  Parameter add_0_l : forall a : nat, 0 + a = a.
  Parameter add_0_r : forall a : nat, a + 0 = a.
  Parameter add_1_r : forall a : nat, a + 1 = S a.
  Parameter add_succ_r : forall a b : nat, a + S b = S (a + b).
  Parameter add_sub : forall a b : nat, a + b - b = a.
  Parameter sub_0_r : forall a : nat, a - 0 = a.
  Parameter sub_diag : forall a : nat, a - a = 0.
  Parameter mul_0_r : forall a : nat, a * 0 = 0.
  Parameter mul_1_l : forall a : nat, 1 * a = a.
  Parameter mul_1_r : forall a : nat, a * 1 = a.
  Parameter mul_add_distr_l : forall a b c : nat, a * (b + c) = a * b + a * c.
  Parameter mul_add_distr_r : forall a b c : nat, (a + b) * c = a * c + b * c.
  Parameter div_mod : forall a b : nat, b <> 0 -> a = b * (a / b) + a mod b.
  Parameter mod_upper_bound : forall a b : nat, b <> 0 -> a mod b < b.
  Parameter max_comm : forall a b : nat, max a b = max b a.
  Parameter min_comm : forall a b : nat, min a b = min b a.

  Parameter lt_irrefl : forall a : nat, ~ a < a.
  Parameter le_antisymm : forall a b : nat, a <= b -> b <= a -> a = b.
  Parameter le_lt_trans : forall a b c : nat, a <= b -> b < c -> a < c.
  Parameter lt_le_trans : forall a b c : nat, a < b -> b <= c -> a < c.
  Parameter lt_le_incl : forall a b : nat, a < b -> a <= b.
  Parameter le_gt_cases : forall a b : nat, a <= b \/ b < a.
  Parameter lt_ge_cases : forall a b : nat, a < b \/ b <= a.
  Parameter lt_trichotomy : forall a b : nat, a < b \/ a = b \/ b < a.
End Nat.

Bind Scope nat_scope with Nat.t nat.

Infix "/" := Nat.div : nat_scope.
Infix "mod" := Nat.modulo (at level 40, no associativity) : nat_scope.
Infix "^" := Nat.pow : nat_scope.
Infix "?=" := Nat.compare (at level 70, no associativity) : nat_scope.
Infix "=?" := Nat.eqb (at level 70, no associativity) : nat_scope.
Infix "<?" := Nat.ltb (at level 70, no associativity) : nat_scope.
Infix "<=?" := Nat.leb (at level 70, no associativity) : nat_scope.
