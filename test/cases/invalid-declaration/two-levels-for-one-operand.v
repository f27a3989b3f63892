Notation "x <+> y" := (x + y) (at level 50, y at level 40, y at next level). (* error invalid-declaration *)
