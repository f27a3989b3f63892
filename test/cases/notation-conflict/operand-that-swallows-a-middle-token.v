Definition both (a b : nat) := (a, b).
Notation "'cut' a / b" := (both a b) (at level 60, a at level 50). (* cause *)
Notation "a / b" := (a - b).
Check cut 1 / 2. (* error notation-conflict *)
