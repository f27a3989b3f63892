(* with the installed library *)
Notation twice x := (x + x).
Check option_map twice (Some 1). (* error missing-arguments *)
