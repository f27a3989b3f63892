Require Import Arith.
Ltac t := match goal with H : ?a<=?b |- _ => idtac end. (* error merged-tokens *)
