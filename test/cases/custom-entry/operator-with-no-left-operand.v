Declare Custom Entry exp.
Notation "<{ e }>" := e (e custom exp at level 99).
Notation "x" := x (in custom exp at level 0, x ident).
Notation "a + b" := (a + b) (in custom exp at level 50). (* cause *)
Check fun n => <{ n + + n }>. (* error custom-entry *)
