Require Rdefinitions. Require Import ZArith List String.
Record r := { size : Z; large : size > 9 }. (* warning wrong-scope *)
