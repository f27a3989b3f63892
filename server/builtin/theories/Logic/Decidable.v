(* Stands in for Coq.Logic.Decidable: propositions that hold or do not. *)

Parameter decidable : Prop -> Prop.
