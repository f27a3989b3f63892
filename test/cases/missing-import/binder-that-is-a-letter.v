(* file Lambda.v *)
Notation "'λ' x .. y , t" := (fun x => .. (fun y => t) ..) (at level 200, x binder, y binder).
(* file Main.v *)
Definition same := λ x : nat, x. (* error missing-import *)
