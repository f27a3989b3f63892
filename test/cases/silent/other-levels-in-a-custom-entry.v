Declare Custom Entry e.
Notation "a + b" := (a, b) (in custom e at level 3).
