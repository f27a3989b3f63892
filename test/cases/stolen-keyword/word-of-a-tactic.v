Notation "'left' n" := (n + n) (at level 10). (* cause *)
Goal True -> True \/ False.
intros H; left. (* error stolen-keyword *)
Abort.
