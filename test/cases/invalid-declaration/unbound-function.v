(* with the installed library *)
Notation "x <+> y" := (combine x y) (at level 50). (* error invalid-declaration *)
