(* Stands in for Coq.Program.Wf: recursion on a measure. *)

Require Coq.Program.Utils Coq.extraction.Extraction.

Parameter MR : forall [T M : Type], (M -> M -> Prop) -> (T -> M) -> T -> T -> Prop.
