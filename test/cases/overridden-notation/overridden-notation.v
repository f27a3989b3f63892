Notation "a + b" := (Nat.mul a b) : nat_scope. (* warning overridden-notation *)
