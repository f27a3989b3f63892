# The lemma of `Add Morphism`: see server/src/plugins/morphisms.ts. Its terms are read with the other `Add` commands.

morphism -> "Add" ("Morphism" | "Parametric" "Morphism" %binders:? ":") %atom ("with" "signature" %term "as" | ":") name
