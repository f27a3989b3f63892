Notation "a |] b" := (a + b) (at level 50). (* cause *)
Goal True \/ True -> True. intros [H|]; exact I. Qed. (* error merged-tokens *)
