(* Separate scopes and Disable Notation do not avoid a level clash. *)
Module Upper.
  Declare Scope upper_scope.
  Notation "a <+> b" := (Nat.max a b) (at level 50, left associativity) : upper_scope.
End Upper.
Module Lower.
  Declare Scope lower_scope.
  Notation "a <+> b" := (Nat.min a b) (at level 60, right associativity) : lower_scope.
End Lower.
Import Upper.

Import Lower. (* error level-clash *)
