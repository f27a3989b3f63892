Notation "a <+> b" := (a + b) (at level 50, right associativity). (* error associativity-clash *)
