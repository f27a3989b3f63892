Declare Scope s.
Notation "a + b" := (a, b) (* error level-clash *)
  (at level 60, only parsing) : s.
