Declare Custom Entry expr.
Notation "x + y" := (x + y) (in custom exp at level 50). (* error unknown-entry *)
