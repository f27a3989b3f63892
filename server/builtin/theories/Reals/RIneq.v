(* Stands in for Coq.Reals.RIneq: the order of real numbers, and their squares. *)

Require Export Coq.Reals.Raxioms.
Require Coq.ZArith.ZArith.

Local Open Scope R_scope.

Parameter Rsqr : R -> R.
Notation "a ²" := (Rsqr a) (at level 1) : R_scope.

Parameter Rle_dec : forall a b : R, {a <= b} + {~ a <= b}.
Parameter Rlt_dec : forall a b : R, {a < b} + {~ a < b}.
Parameter Rle_lt_dec : forall a b : R, {a <= b} + {b < a}.
Parameter Rlt_le_dec : forall a b : R, {a < b} + {b <= a}.
Parameter Req_dec : forall a b : R, a = b \/ a <> b.
Parameter Rtotal_order : forall a b : R, a < b \/ a = b \/ a > b.
Parameter Rle_refl : forall a : R, a <= a.
Parameter Rlt_le : forall a b : R, a < b -> a <= b.
Parameter Rle_trans : forall a b c : R, a <= b -> b <= c -> a <= c.
Parameter Rle_lt_trans : forall a b c : R, a <= b -> b < c -> a < c.
Parameter Rlt_le_trans : forall a b c : R, a < b -> b <= c -> a < c.
Parameter Rplus_eq_reg_l : forall a b c : R, a + b = a + c -> b = c.
Parameter Rle_0_sqr : forall a : R, R0 <= a².
