(* Stands in for Coq.Arith.Compare_dec: deciding the order on natural numbers. *)

Parameter le_dec : forall n m : nat, {n <= m} + {~ n <= m}.
Parameter lt_dec : forall n m : nat, {n < m} + {~ n < m}.
Parameter le_lt_dec : forall n m : nat, {n <= m} + {m < n}.
Parameter le_gt_dec : forall n m : nat, {n <= m} + {n > m}.
Parameter lt_eq_lt_dec : forall n m : nat, {n < m} + {n = m} + {m < n}.
