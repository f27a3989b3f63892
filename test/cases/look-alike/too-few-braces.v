Notation "{{{ P }}} e {{{ Q }}}" := (P -> e = 0 -> Q) (at level 20). (* cause *)
Check {{ True }} 1 {{ False }}. (* error look-alike *)
