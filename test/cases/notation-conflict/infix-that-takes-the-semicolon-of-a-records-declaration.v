Notation "a ; b" := (a, b) (at level 90). (* cause *)
Record p := { x : nat; y : nat }. (* error notation-conflict *)
