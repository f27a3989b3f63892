Declare Scope gap_scope. Notation "a >< b" := (a - b) (at level 50) : gap_scope.
Goal nat.
Proof.
  exact (1 +
    (3 >< 8)). (* error unknown-interpretation *)
Qed.
