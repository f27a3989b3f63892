(* Stands in for Coq.Program.Basics: combinators, and the composition of functions. *)

Definition arrow (A B : Type) := A -> B.
Parameter impl : Prop -> Prop -> Prop.
Parameter compose : forall {A B C : Type}, (B -> C) -> (A -> B) -> A -> C.
Parameter flip : forall {A B C : Type}, (A -> B -> C) -> B -> A -> C.
Parameter const : forall {A B : Type}, A -> B -> A.
Parameter apply : forall {A B : Type}, (A -> B) -> A -> B.
Arguments id {A} _.

Declare Scope program_scope.
Infix "∘" := compose (at level 40, left associativity) : program_scope.
