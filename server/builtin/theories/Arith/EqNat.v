(* Stands in for Coq.Arith.EqNat: equality of natural numbers, by recursion. *)

Require Coq.Arith.PeanoNat.

Parameter eq_nat : nat -> nat -> Prop.
Parameter eq_nat_refl : forall n : nat, eq_nat n n.
Parameter eq_nat_is_eq : forall n m : nat, eq_nat n m <-> n = m.
Parameter eq_nat_decide : forall n m : nat, {eq_nat n m} + {~ eq_nat n m}.
