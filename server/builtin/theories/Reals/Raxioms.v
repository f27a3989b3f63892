(* Stands in for Coq.Reals.Raxioms: the first laws of real numbers. *)

Require Export Coq.Reals.Rdefinitions.

Local Open Scope R_scope.

Parameter INR : nat -> R.
Parameter bound : (R -> Prop) -> Prop.
Parameters is_upper_bound is_lub : (R -> Prop) -> R -> Prop.

Parameter Rplus_comm : forall a b : R, a + b = b + a.
Parameter Rmult_comm : forall a b : R, a * b = b * a.
Parameter Rplus_assoc : forall a b c : R, a + b + c = a + (b + c).
Parameter Rmult_assoc : forall a b c : R, a * b * c = a * (b * c).
Parameter Rlt_trans : forall a b c : R, a < b -> b < c -> a < c.
Parameter Rplus_lt_compat_l : forall a b c : R, b < c -> a + b < a + c.
