(* with the installed library *)
Fixpoint add (a b : nat) := match a with 0 => b | S c => S (c +++ b) end where "a +++ b" := (add a b). (* error missing-level *)
