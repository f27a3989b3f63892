# Enable Notation and Disable Notation.

command -> toggle

toggle -> ("Enable" | "Disable") "Notation" (%string | name:+):? (":=" %atom):? toggle_flags:? toggle_scope:?
toggle_flags -> "(" toggle_flag ("," toggle_flag):* ")"
toggle_flag -> "all" | only | entry | "in" "constr"
toggle_scope -> ":" (name | "no" "scope")
