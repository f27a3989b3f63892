(* Stands in for Coq.Logic.Classical_Prop: the excluded middle. *)

Parameter classic : forall P : Prop, P \/ ~ P.
Parameter NNPP : forall P : Prop, ~ ~ P -> P.
