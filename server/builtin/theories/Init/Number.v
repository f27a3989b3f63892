(* Stands in for Coq.Init.Number: the types through which Coq hands a numeral to its parser. *)

Require Import Coq.Init.Ltac Coq.Init.Logic.

(* Coq wants inductive types here. Their constructors are left out. *)
Variant uint : Set := .
Variant signed_int : Set := .
Notation int := signed_int.

(* Coq takes all the kinds of numeral together, so each of their roles must be filled. *)
Register uint as num.uint.type.
Register uint as num.hexadecimal_uint.type.
Register uint as num.num_uint.type.
Register signed_int as num.int.type.
Register signed_int as num.hexadecimal_int.type.
Register signed_int as num.num_int.type.
Register signed_int as num.decimal.type.
Register signed_int as num.hexadecimal.type.
Register signed_int as num.number.type.
