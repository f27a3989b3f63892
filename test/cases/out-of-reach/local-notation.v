(* with the installed library *)
Module M. Local Notation "a <*> b" := (a, b) (at level 40). End M.
Import M.
Check 1 <*> 2. (* error out-of-reach *)
