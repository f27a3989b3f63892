(* Stands in for Coq.Init.Number: numerals in either base. *)

Require Import Coq.Init.Ltac Coq.Init.Logic Coq.Init.Decimal Coq.Init.Hexadecimal.

Variant uint : Set := UIntDecimal (_ : Decimal.uint) | UIntHexadecimal (_ : Hexadecimal.uint).
Variant signed_int : Set := IntDecimal (_ : Decimal.signed_int) | IntHexadecimal (_ : Hexadecimal.signed_int).
Notation int := signed_int.

Register uint as num.num_uint.type.
Register signed_int as num.num_int.type.

(* Coq accepts no number notation until these roles are filled too. No built-in parser takes fractions. *)
Variant number : Set := .
Register number as num.decimal.type.
Register number as num.hexadecimal.type.
Register number as num.number.type.
