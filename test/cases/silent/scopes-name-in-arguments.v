Definition f (n : nat) := n.
Arguments f n%_nat_scope.
