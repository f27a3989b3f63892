Notation "G |- t" := (G = t) (at level 70). (* cause *)
Ltac found := match goal with H : ?P |- _ => exact H end. (* error notation-conflict *)
