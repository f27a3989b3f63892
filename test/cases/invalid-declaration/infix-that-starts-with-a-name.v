Notation "x |-> y" := (fun x => y) (at level 50, x ident). (* error invalid-declaration *)
