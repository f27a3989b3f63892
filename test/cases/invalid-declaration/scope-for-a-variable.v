Notation "x <+> y" := (x + y) (at level 50, y in scope nat_scope). (* error invalid-declaration *)
