(* with the installed library *)
Class Pointed (X : Type) := point : X.
Section S. Context `{Pointed}.
Notation T := (list X).
End S.
