Parameter typed : list bool -> nat -> Prop.
Notation "G ||- t" := (typed G t) (at level 45). (* cause *)
Open Scope list_scope.
Check true :: nil ||- 2. (* warning wrong-grouping *)
