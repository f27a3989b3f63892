Module A. Notation "'sum' x , p" := (fun x => p) (at level 60, x binder). End A.
Import A. Declare Scope s.
Notation "'sum' x , p" := (forall x, p) (at level 50, x binder) : s. (* error level-clash *)
