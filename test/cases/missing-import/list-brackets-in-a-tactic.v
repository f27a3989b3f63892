Require Import List.
Goal list nat.
exact [1; 2]. (* error missing-import *)
Qed.
