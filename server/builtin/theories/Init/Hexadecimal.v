(* Stands in for Coq.Init.Hexadecimal: hexadecimal numerals, as Coq hands them to a parser. *)

Require Import Coq.Init.Ltac Coq.Init.Logic Coq.Init.Decimal.

Declare Scope hex_uint_scope.
Declare Scope hex_int_scope.
Delimit Scope hex_uint_scope with huint.
Delimit Scope hex_int_scope with hint.

Inductive uint : Set :=
  | Nil
  | D0 (_ : uint) | D1 (_ : uint) | D2 (_ : uint) | D3 (_ : uint)
  | D4 (_ : uint) | D5 (_ : uint) | D6 (_ : uint) | D7 (_ : uint)
  | D8 (_ : uint) | D9 (_ : uint) | Da (_ : uint) | Db (_ : uint)
  | Dc (_ : uint) | Dd (_ : uint) | De (_ : uint) | Df (_ : uint).
Variant signed_int : Set := Pos (_ : uint) | Neg (_ : uint).
Variant hexadecimal : Set :=
  | Hexadecimal (_ : signed_int) (_ : uint)
  | HexadecimalExp (_ : signed_int) (_ : uint) (_ : Decimal.signed_int).
Bind Scope hex_uint_scope with uint.
Bind Scope hex_int_scope with signed_int.

Register hexadecimal as num.hexadecimal.type.
Register uint as num.hexadecimal_uint.type.
Register signed_int as num.hexadecimal_int.type.
