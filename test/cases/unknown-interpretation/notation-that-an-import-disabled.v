Notation "a >< b" := (a - b) (at level 50).
Module Off. Disable Notation "_ >< _" (all). End Off.
Import Off. Check 1 >< 2. (* error unknown-interpretation *)
