(* with the installed library *)
Notation x <+> y := (x + y) (at level 50). (* error invalid-declaration *)
