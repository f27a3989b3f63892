# Enable Notation and Disable Notation, and the spellings that were proposed for them.

command -> toggle

toggle -> ("Enable" | "Disable") "Notation" toggle_subject:? toggle_term:? toggle_flags:? toggle_scope:?
        | ("Activate" | "Deactivate") toggle_side:? toggle_noun toggle_subject:? toggle_head:? toggle_flags:? toggle_scope:?
        | ("Activate" | "Deactivate") "Scope" name
        | "Toggle" "Notation" ("On" | "Off") toggle_subject toggle_flags:? (toggle_scope | ":" "all"):?
        | "Tune" toggle_noun toggle_subject:? toggle_term:? tuning toggle_scope:?

toggle_subject -> %string | name:+
toggle_term -> ":=" %atom
toggle_flags -> "(" toggle_flag ("," toggle_flag):* ")"
toggle_flag -> "all" | only | entry | "in" "constr"
toggle_scope -> ":" (name | "no" "scope")

toggle_noun -> "Notation" | "Notations"
toggle_side -> "Parsing" | "Printing"
toggle_head -> "for" %atom
tuning -> "(" (entry ",":?):? ("parsing" | "printing"):? ("on" | "off") ")"
