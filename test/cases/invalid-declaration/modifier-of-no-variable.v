Notation "x <+> y" := (x + y) (at level 50, z at level 40). (* error invalid-declaration *)
