(* with the installed library *)
Definition s : string := "abc". (* error unknown-interpretation *)
Definition n (l : list nat) := length l.
