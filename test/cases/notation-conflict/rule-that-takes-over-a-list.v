Require Import List. Import ListNotations.
Declare Scope s.
Notation "[ a ; b ]" := (a, b) : s. (* cause *)
Check [1; 2]. (* error notation-conflict *)
