Reserved Notation "a plus b" (at level 50). (* error invalid-declaration *)
