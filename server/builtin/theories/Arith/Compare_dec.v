(* Stands in for Coq.Arith.Compare_dec: deciding the order on natural numbers. *)

Require Coq.Arith.PeanoNat.

Notation leb := Nat.leb (only parsing).

Parameter le_dec : forall n m : nat, {n <= m} + {~ n <= m}.
Parameter lt_dec : forall n m : nat, {n < m} + {~ n < m}.
Parameter le_lt_dec : forall n m : nat, {n <= m} + {m < n}.
Parameter le_gt_dec : forall n m : nat, {n <= m} + {n > m}.
Parameter lt_eq_lt_dec : forall n m : nat, {n < m} + {n = m} + {m < n}.
Parameter gt_dec : forall n m : nat, {n > m} + {~ n > m}.
Parameter ge_dec : forall n m : nat, {n >= m} + {~ n >= m}.
Parameter le_ge_dec : forall n m : nat, {n <= m} + {n >= m}.
Parameter zerop : forall n : nat, {n = 0} + {0 < n}.
Parameter leb_complete : forall n m : nat, Nat.leb n m = true -> n <= m.
Parameter leb_correct : forall n m : nat, n <= m -> Nat.leb n m = true.
