Notation "x <+> y" := (x + y) (at level 50, only parsing, only printing). (* error invalid-declaration *)
