Require Import ZArith List. Import ListNotations.
Definition three (z : Z) : list Z := [z; z; 1; z]. (* warning wrong-scope *)
