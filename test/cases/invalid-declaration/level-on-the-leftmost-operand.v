Notation "x <+> y" := (x + y) (at level 50, x at level 40). (* error invalid-declaration *)
