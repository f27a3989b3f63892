Notation "'exact' n" := (n + n) (at level 10).
Goal exists n, n = 0 /\ True. exists 0. split. reflexivity. exact I. Qed.
