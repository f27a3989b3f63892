Delimit Scope nat_scope with N. (* warning rebound-key *)
