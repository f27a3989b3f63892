Module M. Disable Notation "_ - _" : nat_scope. End M.
Import M.
Import M. (* warning toggle-no-match *)
