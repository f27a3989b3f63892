Disable Notation "_ - _" : nat. (* error unknown-scope *)
