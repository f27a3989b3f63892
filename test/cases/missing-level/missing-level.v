Notation "a >>= b" := (b a) (only parsing). (* error missing-level *)
