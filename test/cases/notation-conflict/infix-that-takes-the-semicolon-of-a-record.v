Record p := { x : nat; y : nat }.
Notation "a ; b" := (a, b) (at level 90). (* cause *)
Check {| x := 0; y := 0 |}. (* error notation-conflict *)
