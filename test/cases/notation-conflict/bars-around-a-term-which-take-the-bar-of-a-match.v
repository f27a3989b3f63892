Notation "| a |" := (S a) (at level 0). (* cause *)
Definition f n := match n with 0 => 1 | _ => 2 end. (* error notation-conflict *)
