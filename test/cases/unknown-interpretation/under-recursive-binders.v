Declare Scope many_scope. Delimit Scope many_scope with many.
Parameters (assertion : Type) (some : forall {A}, (A -> assertion) -> assertion) (holds : nat -> assertion).
Notation "'SOME' x .. y , p" := (some (fun x => .. (some (fun y => p)) ..)) (at level 200, x binder, y binder) : many_scope.
Check SOME a b, holds (a + b). (* error unknown-interpretation *)
