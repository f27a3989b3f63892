(* with the installed library *)
Require Import QArith.
Check 1 # 0. (* error invalid-literal *)
