# Notations, abbreviations and literals.

command -> notation | abbreviation | literal_notation | custom_entry

notation -> ("Notation" | "Infix") %string ":=" %body modifiers:? scope:?
          | "Reserved" ("Notation" | "Infix") %string modifiers:?

where -> "where" where_notation ("and" where_notation):*
where_notation -> %string ":=" %atom modifiers:? scope:?

abbreviation -> ("Notation" | "Abbreviation") name:+ ":=" %body modifiers:?

# `%body` is any text, so that a notation is read without the terms in force. This is what Coq takes there.
atomic_body -> %atom

modifiers -> "(" modifier ("," modifier):* ")"
modifier -> level
          | entry level:?
          | associativity
          | only
          | ("format" | "compat") %string:+
          | variable_modifier
level -> "at" ("level" %number | "next" "level")
entry -> "in" "custom" name
associativity -> ("left" | "right" | "no") "associativity"
only -> "only" ("parsing" | "printing")

variable_modifier -> variable ("," variable):* (level as_binder:? | as_binder | variable_entry level:? as_binder:? | variable_scope)
variable -> %identifier | "left" | "right" | "no" | "only" | "format" | "compat"
variable_entry -> "ident" | "name" | "global" | "bigint" | "constr" | "strict":? "pattern" | "closed":? "binder"
                | "custom" name
variable_scope -> "in" "scope" name
as_binder -> "as" ("ident" | "name" | "strict":? "pattern")

# Options come before the scope, or after it in the older `Numeral Notation`.
literal_notation -> ("Number" | "Numeral" | "String") "Notation" name name name literal_options:? scope literal_options:?
literal_options -> "(" literal_option ("," literal_option):* ")"
literal_option -> ("warning" | "abstract") "after" %number | "via" name "mapping" "[" mapping ("," mapping):* "]"
mapping -> (name | "[" name "]") "=>" name

custom_entry -> "Declare" "Custom" "Entry" name
