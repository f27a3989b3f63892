Module M. #[warning="-parsing"] Notation "a + b" := (Nat.mul a b) : nat_scope. End M.
Import M. (* information overridden-notation *)
