# The Derive plugin: see server/src/plugins/derive.ts. Its first word also starts commands that only hold terms.

command -> derive

derive -> "Derive" (derived:+ type:? | ("(" typed_names ")"):+) ("SuchThat" %atom "As" | "in" %term "as") name
derived -> name
