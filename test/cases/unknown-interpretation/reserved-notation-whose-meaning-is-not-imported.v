Reserved Notation "a >< b" (at level 50).
Module M. Infix "><" := Nat.sub. End M.
Check 1 >< 2. (* error unknown-interpretation *)
