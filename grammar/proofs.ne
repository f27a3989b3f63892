# Commands that take back what came before them.

command -> take_back

take_back -> "Abort" ("All" | name):? | "Restart" | "Undo" ("To":? %number):? | "Reset" ("Initial" | name | "Ltac" "Profile")
           | "Save" name | "Defined" name:?
