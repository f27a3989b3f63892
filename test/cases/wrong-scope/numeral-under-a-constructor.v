Require Rdefinitions. Require Import ZArith List String.
Check fun z : Z => Some z = Some 0. (* warning wrong-scope *)
