Notation "a <+> b" := (a + b) (at level 70, left associativity). (* error associativity-clash *)
