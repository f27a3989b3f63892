(* with -w -notation-overridden,+undeclared-scope *)
Notation "a + b" := (Nat.mul a b) : nat_scope.
Notation "!!" := 0 : my_scope. (* error undeclared-scope *)
