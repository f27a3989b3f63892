Enable Notation "_ - _" : nat_scope. (* warning toggle-no-match *)
