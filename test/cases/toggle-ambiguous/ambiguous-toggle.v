(* Without a scope or (all), the command matches more than one meaning. *)
Disable Notation "_ * _" : nat_scope.
Enable Notation "_ * _" : nat_scope.
Disable Notation "_ * _". (* error toggle-ambiguous *)
