Reserved Notation "a --> b" (at level 55). (* cause *)
Inductive step : nat -> nat -> Prop := down n : S n --> n. (* error unknown-interpretation *)
