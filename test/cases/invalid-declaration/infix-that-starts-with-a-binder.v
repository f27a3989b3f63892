Notation "x |-> y" := (fun x => y) (at level 50, x binder). (* error invalid-declaration *)
