Infix "+" := plus : nat_scope.
