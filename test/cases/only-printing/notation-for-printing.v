Notation "# a" := (S a) (only printing, at level 9). (* cause *)
Check # 1. (* error only-printing *)
