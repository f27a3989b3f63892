(* with the installed library *)
Lemma same : forall a : nat, a == a. (* error foreign-spelling *)
Admitted.
