(* Stands in for Coq.NArith.BinNatDef: the functions on binary natural numbers. *)

Require Export Coq.Numbers.BinNums.
Require Coq.PArith.BinPos.

Module N.
  Definition t := N.

  Parameters succ pred double square sqrt log2 div2 : N -> N.
  Parameters add sub mul div modulo pow min max gcd : N -> N -> N.
  Parameters land lor lxor ldiff shiftl shiftr : N -> N -> N.
  Parameters even odd : N -> bool.
  Parameters eqb leb ltb testbit : N -> N -> bool.
  Parameter compare : N -> N -> comparison.
  Parameter to_nat : N -> nat.
  Parameter of_nat : nat -> N.
  Parameter of_num_uint : Number.uint -> N.
  Parameters to_num_uint to_num_hex_uint : N -> Number.uint.
  Notation pos := Npos.

  Infix "+" := add : N_scope.
  Infix "-" := sub : N_scope.
  Infix "*" := mul : N_scope.
  Infix "/" := div : N_scope.
  Infix "mod" := modulo (at level 40, no associativity) : N_scope.
  Infix "^" := pow : N_scope.
  Infix "?=" := compare (at level 70, no associativity) : N_scope.
  Infix "=?" := eqb (at level 70, no associativity) : N_scope.
  Infix "<?" := ltb (at level 70, no associativity) : N_scope.
  Infix "<=?" := leb (at level 70, no associativity) : N_scope.
  Number Notation N of_num_uint to_num_uint : N_scope.
  Number Notation N of_num_uint to_num_hex_uint : hex_N_scope.
End N.

Number Notation N N.of_num_uint N.to_num_uint : N_scope.
Number Notation N N.of_num_uint N.to_num_hex_uint : hex_N_scope.
