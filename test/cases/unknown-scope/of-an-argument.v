Notation twice t := (prod t t) (t in scope typ_scope). (* cause *)
Check twice bool.
Check twice (bool + nat). (* error unknown-scope *)
