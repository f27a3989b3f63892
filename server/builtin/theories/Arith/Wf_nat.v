(* Stands in for Coq.Arith.Wf_nat: induction on the order of natural numbers. *)

Require Coq.Arith.Compare_dec.

Parameter lt_wf : well_founded lt.
Parameter ltof : forall A : Type, (A -> nat) -> A -> A -> Prop.
Parameter lt_wf_ind : forall (n : nat) (P : nat -> Prop), (forall a, (forall b, b < a -> P b) -> P a) -> P n.
