(* with the installed library *)
Definition f (n : nat) := match n with m + 2 => m | _ => 0 end. (* error invalid-pattern *)
