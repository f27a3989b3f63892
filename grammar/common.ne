# What every family of commands shares. Each file adds its own alternatives to `command`.
#
# %identifier, %string and %number are the lexer's tokens. The others are read by the term parser, when the
# grammar can take one and no literal fits (see server/src/syntax/commands/command-lexer.ts):
#   %term       a term                      %atom    a term that needs no parentheses as an argument
#   %binders    one or more binders         %fields  the fields of an instance
#   %reduction  the text before `in`        %group   a parenthesised text
#   %body       a notation's body, unread   %rest    the rest of the sentence

name -> %identifier
type -> ":" %term
scope -> ":" name

attributes -> ("#[" attribute_list:? "]"):+
attribute_list -> attribute ("," attribute):*
attribute -> attribute_name ("=" attribute_value | "(" attribute_list:? ")"):?
attribute_name -> %identifier | "using"
attribute_value -> %string | %identifier
