(* Stands in for Coq.Strings.String: strings. *)

Require Import Coq.Arith.Arith Coq.Strings.Ascii.

Declare Scope string_scope.
Delimit Scope string_scope with string.

Inductive string : Set := EmptyString | String (_ : ascii) (_ : string).
Bind Scope string_scope with string.

Parameter append : string -> string -> string.
Parameter concat : string -> list string -> string.
Parameter length : string -> nat.
Parameter get : nat -> string -> option ascii.
Parameter substring : nat -> nat -> string -> string.
Parameter index : nat -> string -> string -> option nat.
Parameters eqb leb ltb prefix : string -> string -> bool.
Parameter compare : string -> string -> comparison.
Parameter string_dec : forall a b : string, {a = b} + {a <> b}.
Parameter string_of_list_ascii : list ascii -> string.
Parameter list_ascii_of_string : string -> list ascii.
Parameter string_of_list_byte : list Byte.byte -> string.
Parameter list_byte_of_string : string -> list Byte.byte.
Parameter eqb_refl : forall a : string, eqb a a = true.
Parameter eqb_eq : forall a b : string, eqb a b = true <-> a = b.
Parameter eqb_neq : forall a b : string, eqb a b = false <-> a <> b.
Parameter eqb_spec : forall a b : string, Bool.reflect (a = b) (eqb a b).

Infix "++" := append (at level 60, right associativity) : string_scope.
Infix "?=" := compare (at level 70, no associativity) : string_scope.
Infix "=?" := eqb (at level 70, no associativity) : string_scope.
Infix "<?" := ltb (at level 70, no associativity) : string_scope.
Infix "<=?" := leb (at level 70, no associativity) : string_scope.

Module Export StringSyntax.
  String Notation string string_of_list_byte list_byte_of_string : string_scope.
End StringSyntax.
