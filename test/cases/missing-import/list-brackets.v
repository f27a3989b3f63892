(* List is imported, its bracket notations are not. *)
Require Import List.
Definition fine := 1 :: 2 :: nil.
Definition broken := [1; 2]. (* error missing-import *)
