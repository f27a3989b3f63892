(* Stands in for Coq.Arith.Factorial: the factorial. *)

Parameter fact : nat -> nat.
