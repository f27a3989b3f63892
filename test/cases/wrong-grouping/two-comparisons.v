Require Import Arith Bool.
Check fun low n high : nat => low <? n || n <? high. (* warning wrong-grouping *)
