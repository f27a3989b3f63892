Definition rest (a b : nat) :=
  a mod b. (* error missing-import *)
