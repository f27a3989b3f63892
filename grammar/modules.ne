# Libraries, modules, sections and settings.

command -> require | import | module | include | section | end | option | plugin | load | inert

require -> from:? "Require" import_kind:? imported:+
from -> "From" name
import -> import_kind imported:+
import_kind -> ("Import" | "Export") categories:?
categories -> "-":? "(" name ("," name):* ")"
imported -> name ("(" selected ("," selected):* ")"):?
selected -> name ("(" ".." ")"):?

module -> "Declare":? "Module" ("Type" | import_kind):? name module_parameter:* (sealed | checked:*) (":=" module_sum):?
module_parameter -> "(" import_kind:? name:+ ":" module_expression ")"
sealed -> ":" module_expression
checked -> "<:" module_expression
include -> "Include" "Type":? module_sum

module_sum -> module_expression ("<+" module_expression):*
module_expression -> "!":? (name | "(" module_expression ")") module_argument:* constraint:* inlining:?
module_argument -> name | "(" module_argument ")"
constraint -> "with" ("Definition" name ":=" %term | "Module" name ":=" name)
inlining -> "[" ("no" "inline" | "inline" "at" "level" %number) "]"

section -> "Section" name
end -> "End" name

option -> ("Set" | "Unset") name:+ (%string | "-":? %number | "with" %rest):?
plugin -> "Declare" "ML" "Module" %string:+

load -> "Load" "Verbose":? (%string | name)

# These share their first word with the commands above, and change nothing that is followed.
inert -> "Import" "Prenex" "Implicits" | from "Extra" "Dependency" %string ("as" name):?
