(* with the installed library *)
Disable Notation "_ + _" (all).
Check 1 + 2. (* error unknown-interpretation *)
