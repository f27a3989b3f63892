(* A second scope takes over the key Z. *)
Require Import ZArith.
Definition fine := (1 + 2)%Z.
Declare Scope zone_scope.
Delimit Scope zone_scope with Z. (* warning rebound-key *)
