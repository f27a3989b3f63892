Require Rdefinitions. Require Import ZArith List String.
Open Scope string_scope. Check fun l : list nat => l ++ l. (* warning wrong-scope *)
