Notation "a | b" := (a * b) (at level 40). (* cause *)
Definition f n := match n with 0 => 1 | 1 => 2 | _ => 3 end. (* error notation-conflict *)
