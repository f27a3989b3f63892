(* Stands in for Coq.ZArith.ZArith_dec: deciding the order on integers. *)

Require Import Coq.ZArith.BinInt.

Local Open Scope Z_scope.

Parameter Z_lt_dec : forall a b : Z, {a < b} + {~ a < b}.
Parameter Z_le_dec : forall a b : Z, {a <= b} + {~ a <= b}.
Parameter Z_lt_ge_dec : forall a b : Z, {a < b} + {a >= b}.
Parameter Z_le_gt_dec : forall a b : Z, {a <= b} + {a > b}.
Parameter Z_gt_dec : forall a b : Z, {a > b} + {~ a > b}.
Parameter Z_ge_dec : forall a b : Z, {a >= b} + {~ a >= b}.
Parameter Z_lt_le_dec : forall a b : Z, {a < b} + {b <= a}.
