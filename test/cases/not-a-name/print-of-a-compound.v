Notation "a <+> b" := (a + S b) (at level 50). (* cause *)
Print "+". Print "=".
Print "<+>". (* error not-a-name *)
