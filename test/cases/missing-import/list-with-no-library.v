(* with the installed library *)
Check [1; 2]. (* error missing-import *)
