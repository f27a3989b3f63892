Require Import List. Import ListNotations.
Notation "a ; b" := (andb a b) (at level 90). (* cause *)
Check [1; 2]. (* error notation-conflict *)
