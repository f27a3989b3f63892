(* The syntax is known, but its only meaning sits in a scope nobody opened. *)
Declare Scope gap_scope.
Delimit Scope gap_scope with gap.
Notation "a >< b" := (a - b + (b - a)) (at level 50, left associativity) : gap_scope.
Definition fine := (3 >< 8)%gap.
Definition broken := 3 >< 8. (* error unknown-interpretation *)
