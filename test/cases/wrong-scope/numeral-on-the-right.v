Require Rdefinitions. Require Import ZArith List String.
Check fun z : Z => z = 0. (* warning wrong-scope *)
