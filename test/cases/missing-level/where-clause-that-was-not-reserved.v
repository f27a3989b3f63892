Fixpoint f (a b : nat) := match a with O => b | S n => f n b end (* error missing-level *)
where "a @@@ b" := (f a b).
