Reserved Notation "a <+ b" (at level 57).
Infix "+>" := plus (at level 57, left associativity). (* error associativity-clash *)
