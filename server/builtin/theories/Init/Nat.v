(* Stands in for Coq.Init.Nat: the functions on natural numbers. *)

Require Import Coq.Init.Ltac Coq.Init.Logic Coq.Init.Datatypes.
Require Coq.Init.Number.

Definition t := nat.

Parameters succ pred double square sqrt log2 div2 : nat -> nat.
Parameters add sub mul div modulo pow min max gcd : nat -> nat -> nat.
Parameters land lor lxor ldiff shiftl shiftr : nat -> nat -> nat.
Parameters even odd : nat -> bool.
Parameters eqb leb ltb testbit : nat -> nat -> bool.
Parameter compare : nat -> nat -> comparison.
Parameter iter : nat -> forall {A : Type}, (A -> A) -> A -> A.
Parameter of_num_uint : Number.uint -> nat.
Parameters to_num_uint to_num_hex_uint : nat -> Number.uint.

Infix "+" := add : nat_scope.
Infix "-" := sub : nat_scope.
Infix "*" := mul : nat_scope.
Infix "/" := div : nat_scope.
Infix "mod" := modulo (at level 40, no associativity) : nat_scope.
Infix "^" := pow : nat_scope.
Infix "?=" := compare (at level 70, no associativity) : nat_scope.
Infix "=?" := eqb (at level 70, no associativity) : nat_scope.
Infix "<?" := ltb (at level 70, no associativity) : nat_scope.
Infix "<=?" := leb (at level 70, no associativity) : nat_scope.
