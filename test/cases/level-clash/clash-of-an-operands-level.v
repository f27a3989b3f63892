Declare Scope s.
Notation "a -> b" := (a, b) (at level 99, b at level 99) : s. (* error level-clash *)
