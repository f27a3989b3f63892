Reserved Notation "x <+> y" (at level 50).
Fixpoint f (n m : nat) := match n with O => m | S k => f k m end where "x <+> y" := (f x y) (at level 50). (* error invalid-declaration *)
