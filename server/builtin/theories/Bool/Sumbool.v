(* Stands in for Coq.Bool.Sumbool: booleans as informative sums. *)

Parameter sumbool_of_bool : forall b : bool, {b = true} + {b = false}.
