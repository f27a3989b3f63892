Notation "x <+> x" := (x + y) (at level 50). (* error invalid-declaration *)
