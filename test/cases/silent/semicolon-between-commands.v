Require Import List. Import ListNotations.
Check 1 ; Check 2. (* error *)
