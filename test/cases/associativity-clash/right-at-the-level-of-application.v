Notation "a <+> b" := (a + b) (at level 10, right associativity). (* error associativity-clash *)
