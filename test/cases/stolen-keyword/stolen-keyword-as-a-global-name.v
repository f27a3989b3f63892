Definition step := 1.
Notation "a 'step' b" := (a + b) (at level 50).
Check step. (* error stolen-keyword *)
