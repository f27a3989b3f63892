(* with the installed library *)
Section S. Variable n : nat. Notation "a ^^ b" := (a + b + n) (at level 50). End S.
Check 3 ^^ 8. (* error out-of-reach *)
