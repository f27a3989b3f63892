Require Rdefinitions. Require Import ZArith List String.
Check cons (nat * bool) nil. (* warning wrong-scope *)
