(* with the installed library *)
Require Import BinNums.
Definition rest (a b : Z) := a mod b. (* error missing-import *)
