(* with the installed library *)
Open Scope list_scope.
Check "a" ++ "b" = "ab". (* error unknown-interpretation *)
Check fun l => cons 1 l ++ l.
