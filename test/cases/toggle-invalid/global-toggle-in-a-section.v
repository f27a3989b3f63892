Section S.
Global Disable Notation "_ - _" : nat_scope. (* error toggle-invalid *)
End S.
