(* with the installed library *)
Require Import Arith.
Section S.
Check [1; 2]. (* error missing-import *)
End S.
