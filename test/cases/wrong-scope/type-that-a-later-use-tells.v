Require Rdefinitions. Require Import ZArith List String.
Check forall n, 0 <= n -> Z.abs n = n. (* warning wrong-scope *)
