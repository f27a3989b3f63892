Notation twice n := (n + n) (at level 10). (* error invalid-declaration *)
