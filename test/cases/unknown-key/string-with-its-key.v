(* with the installed library *)
Check "abc"%string. (* error unknown-key *)
