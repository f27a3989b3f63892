Require Import Bool.

Set Implicit Arguments.
Declare Scope sample_scope.
Delimit Scope sample_scope with sample.

Structure pointed := Pointed { carrier :> Type; point : carrier }.
Bind Scope sample_scope with carrier.
Tactic Notation "settle" constr(t) := exact t.
Reserved Notation "[ 'pick' x : T | p ]" (at level 0, x name, format "[ 'pick'  x : T | p ]").
Notation "[ 'pick' x : T | p ]" := (fun x : T => p) : sample_scope.
