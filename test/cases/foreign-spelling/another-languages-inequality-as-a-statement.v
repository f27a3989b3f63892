(* with the installed library *)
Lemma differ : 1 != 2. (* error foreign-spelling *)
Admitted.
