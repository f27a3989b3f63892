# Commands that name terms.

command -> definition | theorem | fixpoint | instance | assumption | context | implicit_types | coercion | query
  | existing_class

signature -> declared %binders:? type:? body:?
declared -> %identifier | "_"
body -> ":=" reduction:? %term
reduction -> "Eval" %reduction "in"

definition -> ("Definition" | "Example" | "Let" | "SubClass" | "Coercion" | "Canonical" "Structure":?) signature
            | "Primitive" primitive
primitive -> declared type:? ":=" "#" name

theorem -> ("Theorem" | "Lemma" | "Fact" | "Remark" | "Corollary" | "Proposition" | "Property") signature ("with" signature):*

fixpoint -> ("Let":? ("Fixpoint" | "CoFixpoint") | "Function") signature where:? ("with" signature where:?):*

instance -> "Declare":? "Instance" instance_signature
existing_class -> "Existing" "Class" name
instance_signature -> (declared %binders:?):? type priority:? (body | instance_fields):?
instance_fields -> ":=" "{" %fields:? "}"
priority -> "|" %number:? %term:?

assumption -> assumption_word inline:? typed_names_list
assumption_word -> "Axiom" | "Axioms" | "Conjecture" | "Conjectures" | "Parameter" | "Parameters" | "Hypothesis"
                 | "Hypotheses" | "Variable" | "Variables" | "Symbol" | "Symbols"
inline -> "Inline" ("(" %number ")"):?
typed_names_list -> typed_names | ("(" typed_names ")"):+
typed_names -> name:+ (":" | ":>") %term

context -> "Context" %binders

implicit_types -> "Implicit" ("Type" | "Types") typed_names_list

coercion -> "Identity":? "Coercion" declared type ">->" %term

query -> ("Check" | "Compute" | "Goal" | "Type" | reduction) %term

# What is tried on the command of an unknown plugin, after its own words.
unknown_definition -> signature
