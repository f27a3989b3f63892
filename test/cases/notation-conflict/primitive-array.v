(* with the installed library *)
Require Import PArray.
Notation "[ n ]" := (S n). (* cause *)
Check [| 1; 2 | 0 |]. (* error notation-conflict *)
