# Scopes, and the scopes and implicit status of arguments.

command -> scope_command | arguments | prenex_implicits

scope_command -> ("Declare" | "Open" | "Close" | "Undelimit") "Scope" name
               | ("Delimit" | "Bind") "Scope" name "with" (name | %string):+

arguments -> "Arguments" (name | %string key:?) argument_list ("," argument_list):* (":" argument_flag ("," argument_flag):*):?
argument_list -> (argument | argument_group | "/" | "&"):*
argument -> "!":? declared key:*
argument_group -> ("(" argument:+ ")" | "[" argument:+ "]" | "{" argument:+ "}") key:*
key -> ("%" | "%_") %identifier
argument_flag -> %identifier:+

prenex_implicits -> "Prenex" "Implicits" name:+
