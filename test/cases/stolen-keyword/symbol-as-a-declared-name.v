Notation "⊤" := True. (* cause *)
Definition ⊤ := 1. (* error stolen-keyword *)
