Declare Custom Entry side.
Reserved Notation "a + b" (in custom side at level 5, left associativity).
Reserved Notation "a ^ b" (in custom side at level 5, right associativity). (* error associativity-clash *)
