Reserved Notation "a + b" (at level 50, b at next level, left associativity).
