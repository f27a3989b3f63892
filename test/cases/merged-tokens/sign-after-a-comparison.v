Require Import ZArith. Open Scope Z_scope.
Check fun x => x<-1. (* error merged-tokens *)
