Require Import List. Import ListNotations.
Check (1 + 2. (* error *)
