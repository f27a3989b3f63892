(* with the installed library *)
Notation same := fun x : nat => x. (* error invalid-declaration *)
