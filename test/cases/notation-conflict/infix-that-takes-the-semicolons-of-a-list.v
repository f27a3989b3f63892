Require Import List. Import ListNotations.
Declare Scope s.
Notation "a ; b" := (a, b) (at level 90) : s. (* cause *)
Check [1; 2; 3]. (* error notation-conflict *)
