Notation "a >< b" := (a - b) (at level 50).
Disable Notation "_ >< _".
Check 1 >< 2. (* error unknown-interpretation *)
