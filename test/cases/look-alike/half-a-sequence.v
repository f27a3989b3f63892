Notation "a ;; b" := (a + b) (at level 60). (* cause *)
Check 1 ; 2. (* error look-alike *)
