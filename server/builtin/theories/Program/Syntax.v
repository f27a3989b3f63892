(* Stands in for Coq.Program.Syntax: the empty parentheses. *)

Notation "()" := unit : type_scope.
Notation "()" := tt.
