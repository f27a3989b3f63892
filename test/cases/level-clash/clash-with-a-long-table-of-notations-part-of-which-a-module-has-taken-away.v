Module A. Notation "a <+> b" := (a + b) (at level 50). End A.
Module B. Notation "a <+> b" := (a + b) (at level 60). End B.
Module Inner. Import A. End Inner.
Import B.
Import A. (* error level-clash *)
