Module A. Notation "a <+> b" := (a + b) (at level 50). End A.
Import A.
Reserved Infix "<+>" (at level 40). (* error level-clash *)
