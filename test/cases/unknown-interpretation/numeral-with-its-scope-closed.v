Close Scope nat_scope.
Check 3. (* error unknown-interpretation *)
