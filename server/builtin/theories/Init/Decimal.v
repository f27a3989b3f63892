(* Stands in for Coq.Init.Decimal: decimal numerals, as Coq hands them to a parser. *)

Require Import Coq.Init.Ltac Coq.Init.Logic.

Declare Scope dec_uint_scope.
Declare Scope dec_int_scope.
Delimit Scope dec_uint_scope with uint.
Delimit Scope dec_int_scope with int.

Inductive uint : Set :=
  | Nil
  | D0 (_ : uint) | D1 (_ : uint) | D2 (_ : uint) | D3 (_ : uint) | D4 (_ : uint)
  | D5 (_ : uint) | D6 (_ : uint) | D7 (_ : uint) | D8 (_ : uint) | D9 (_ : uint).
Variant signed_int : Set := Pos (_ : uint) | Neg (_ : uint).
Variant decimal : Set := Decimal (_ : signed_int) (_ : uint) | DecimalExp (_ : signed_int) (_ : uint) (_ : signed_int).
Bind Scope dec_uint_scope with uint.
Bind Scope dec_int_scope with signed_int.

Register decimal as num.decimal.type.
Register uint as num.uint.type.
Register signed_int as num.int.type.
