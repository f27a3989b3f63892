Declare Custom Entry ops.
Notation "x + y" := (x + y) (in custom ops, at level 50). (* error invalid-declaration *)
