Require Rdefinitions. Require Import ZArith List String.
Definition next (z : Z) := z + 1. (* warning wrong-scope *)
