Notation "a 'step' b" := (a + b) (at level 50).
Goal nat -> True.
intros step. (* error stolen-keyword *)
exact I. Qed.
