# The Equations plugin. Its clauses nest without brackets too, so they are a flat row here, which the reader folds.

command -> equations | equations_derive

equations -> "Equations" "?":? %group:? equations_head equations_item:* equations_left:?
equations_head -> declared %binders:? type equations_measure:? ":="
equations_measure -> "by" ("wf" %atom %atom:? | "struct" name:?)

equations_item -> equations_clause | equations_left:? (";" | "}") | "{" | ("where" | "with") equations_head | "where" where_notation
equations_clause -> equations_left ((":=" | "=>") %term | equations_refinement)
equations_left -> %term | "|" (%term (("|" | ",") %term):*):?
equations_refinement -> "with" %term ("," %term):* (":=" | "=>")

equations_derive -> "Equations" "Derive" %rest
