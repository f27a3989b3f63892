(* Stands in for Coq.Program.Utils: notations for subset types. *)

Require Export Coq.Program.Tactics.

Declare Scope program_scope.
Delimit Scope program_scope with prg.

Notation "!" := (False_rect _ _) : program_scope.
Notation "` a" := (proj1_sig a) (at level 10, a at next level) : program_scope.
Notation "{ ( a , b ) : A | P }" := (sig (fun anonymous : A => let (a, b) := anonymous in P))
  (a name, b name) : type_scope.
