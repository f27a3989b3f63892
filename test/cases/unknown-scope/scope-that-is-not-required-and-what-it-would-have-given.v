(* with the installed library *)
Open Scope Z_scope. (* error unknown-scope *)
Check -1.
