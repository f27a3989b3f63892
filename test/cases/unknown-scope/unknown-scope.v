Open Scope nat.
Open Scope natt_scope. (* error unknown-scope *)
