Module M. Notation "!!" := 0 : my_scope. End M. (* warning undeclared-scope *)
Delimit Scope my_scope with my.
Open Scope my_scope.
