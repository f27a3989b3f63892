Require Rdefinitions. Require Import ZArith List String.
Goal True. pose (two := 2%Z). pose (four := two * two). Abort. (* warning wrong-scope *)
