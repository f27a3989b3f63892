Module M. Declare Scope m_scope. Delimit Scope m_scope with mine. End M.
Check 1%mine. (* error unknown-key *)
