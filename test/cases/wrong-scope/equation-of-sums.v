Require Rdefinitions. Require Import ZArith List String.
Check forall a b : Z, a + b = b + a. (* warning wrong-scope *)
