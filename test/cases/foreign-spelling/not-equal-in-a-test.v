(* with the installed library *)
Definition f (a b : nat) := if a != b then 1 else 0. (* error foreign-spelling *)
