Notation "[| n |]" := (S n). (* cause *)
Goal bool -> True.
intros [|]. (* error merged-tokens *)
Abort.
