Infix "plus" := Nat.add (at level 50).
Disable Notation "x plus y". (* warning toggle-no-match *)
