Notation "a 'in' b" := (a <= b) (at level 70). (* cause *)
Definition d := let x := 1 in
  x + x. (* error notation-conflict *)
