(* Stands in for Coq.Arith.Peano_dec: deciding equality of natural numbers. *)

Require Import Coq.Arith.PeanoNat.

Notation eq_nat_dec := Nat.eq_dec (only parsing).
Parameter O_or_S : forall n : nat, {m : nat | S m = n} + {0 = n}.
