Notation "x <+> y" := (x + z) (at level 50). (* error invalid-declaration *)
