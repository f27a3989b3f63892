(* with the installed library *)
Module M. Notation one := 1. Disable Notation one. End M.
Module Export N.
Include M. (* error toggle-ambiguous *)
End N.
