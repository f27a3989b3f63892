Declare Scope bag_scope.
Notation "'each' x => e" := (fun x : nat => e) (at level 200, x name) : bag_scope. (* cause *)
Notation double := (each n => n + n). (* error unknown-interpretation *)
