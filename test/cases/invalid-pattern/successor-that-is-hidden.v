Inductive t := S (b : bool).
Definition before (n : nat) := match n with m + 1 => m | _ => 0 end. (* error invalid-pattern *)
