Open Scope list_scope.
Check fun n : nat => length n :: nil. (* warning wrong-grouping *)
