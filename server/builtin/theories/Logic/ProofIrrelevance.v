(* Stands in for Coq.Logic.ProofIrrelevance: the axiom that all proofs of a proposition are equal. *)

Parameter proof_irrelevance : forall (P : Prop) (p q : P), p = q.
