Record counter := { count := nat; sum : count -> count -> count }.
Declare Scope counter_scope.
Delimit Scope counter_scope with counter.
Notation "x + y" := (sum _ x y) : counter_scope.
Check fun (c : counter) (x : count c) => x + x.
