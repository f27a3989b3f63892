Notation "a plus b" := (a + b) (at level 50). (* error invalid-declaration *)
