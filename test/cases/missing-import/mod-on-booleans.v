(* with the installed library *)
Check true mod false. (* error missing-import *)
