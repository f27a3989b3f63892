Notation "a | b" := (a + b)%type (at level 50). (* cause *)
Inductive t := A : t | B : t. (* error notation-conflict *)
