# Inductive types, records and classes.

command -> inductive

inductive -> inductive_word inductive_type ("with" inductive_type):*
inductive_word -> "Inductive" | "CoInductive" | "Variant" | "Record" | "Structure" | "Class"
inductive_type -> ">":? declared (%binders | "|"):* type:? (":=" (constructors | record):?):? where:?

constructors -> (constructor_clause | "|" constructor_clause) ("|" constructor_clause):* | "|"
constructor_clause -> attributes:? declared %binders:? member_type:?

record -> attributes:? declared:? "{" (field (";" field):* ";":?):? "}" ("as" name):?
field -> attributes:? declared %binders:? member_type:? body:? priority:? where:?

member_type -> (":" | ":>" | "::" | "::>") %term
