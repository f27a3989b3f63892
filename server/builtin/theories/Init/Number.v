(* Stands in for Coq.Init.Number: numerals in either base. *)

Require Import Coq.Init.Ltac Coq.Init.Logic Coq.Init.Decimal Coq.Init.Hexadecimal.

Variant uint : Set := UIntDecimal (_ : Decimal.uint) | UIntHexadecimal (_ : Hexadecimal.uint).
Variant signed_int : Set := IntDecimal (_ : Decimal.signed_int) | IntHexadecimal (_ : Hexadecimal.signed_int).
Variant number : Set := Decimal (_ : Decimal.decimal) | Hexadecimal (_ : Hexadecimal.hexadecimal).
Notation int := signed_int.

Register uint as num.num_uint.type.
Register signed_int as num.num_int.type.
Register number as num.number.type.
