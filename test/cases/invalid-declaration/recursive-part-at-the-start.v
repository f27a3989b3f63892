Notation "x ; .. ; y >>" := (cons x .. (cons y nil) ..) (at level 50). (* error invalid-declaration *)
