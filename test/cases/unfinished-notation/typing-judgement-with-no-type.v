Notation "G |- t : T" := (G = t + T) (at level 70). (* cause *)
Check 1 |- 2 + 3. (* error unfinished-notation *)
