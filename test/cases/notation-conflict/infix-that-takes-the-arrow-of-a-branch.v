Notation "a => b" := (a -> b) (at level 99). (* cause *)
Definition f n := match n with 0 => 1 | _ => 3 end. (* error notation-conflict *)
