(* with the installed library *)
Check 3 <*> 8. (* error out-of-reach *)
Notation "a <*> b" := (a, b) (at level 40).
