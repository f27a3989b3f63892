Open Local Scope bool_scope. (* error misplaced-locality *)
