(* with the installed library *)
Require Import List. Import ListNotations.
Check [1, 2, 3]. (* error foreign-spelling *)
