(* with the installed library *)
Definition s : string := "abc". (* error unknown-interpretation *)
