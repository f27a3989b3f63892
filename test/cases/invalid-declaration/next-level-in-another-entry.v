Declare Custom Entry sub.
Notation "! x" := (S x) (at level 50, x custom sub at next level). (* error invalid-declaration *)
