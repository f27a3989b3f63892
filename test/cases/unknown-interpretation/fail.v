Declare Scope gap_scope. Notation "a >< b" := (a - b) (at level 50) : gap_scope.
Fail Check 1 >< 2.
Fail Open Scope nowhere.
Fail Disable Notation "_ * _".
Succeed Check 1 >< 2. (* error unknown-interpretation *)
