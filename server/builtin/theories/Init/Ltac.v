(* Stands in for Coq.Init.Ltac: the tactic language. *)

Declare ML Module "coq-core.plugins.ltac".
#[export] Set Default Proof Mode "Classic".
