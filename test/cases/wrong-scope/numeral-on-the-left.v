Require Rdefinitions. Require Import ZArith List String.
Check fun z : Z => 0 = z. (* warning wrong-scope *)
