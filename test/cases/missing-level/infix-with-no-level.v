Notation "a <+> b" := (a + b). (* error missing-level *)
