Module A. Notation "a +> b" := (a + b) (at level 33, left associativity). End A.
Module B. Import A.
Notation "a *> b" := (a * b) (at level 33). (* cause *)
Notation "a -+ b" := (a - b) (at level 33, left associativity).
End B.
Import B. (* error associativity-clash *)
