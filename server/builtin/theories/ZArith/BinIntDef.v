(* Stands in for Coq.ZArith.BinIntDef: the functions on integers. *)

Require Export Coq.Numbers.BinNums.
Require Coq.NArith.BinNat.

Module Z.
  Definition t := Z.

  Parameters opp abs sgn succ pred double square sqrt log2 div2 : Z -> Z.
  Parameters add sub mul div modulo quot rem pow min max gcd : Z -> Z -> Z.
  Parameters land lor lxor ldiff shiftl shiftr : Z -> Z -> Z.
  Parameter div_eucl : Z -> Z -> Z * Z.
  Parameter pow_pos : Z -> positive -> Z.
  Parameters even odd : Z -> bool.
  Parameters eqb leb ltb geb gtb testbit : Z -> Z -> bool.
  Parameter compare : Z -> Z -> comparison.
  Parameters to_nat abs_nat : Z -> nat.
  Parameters to_N abs_N : Z -> N.
  Parameter to_pos : Z -> positive.
  Parameter of_nat : nat -> Z.
  Parameter of_N : N -> Z.
  Parameter of_num_int : Number.int -> Z.
  Parameters to_num_int to_num_hex_int : Z -> Number.int.
  Notation pos := Zpos.
  Notation neg := Zneg.

  Notation "- a" := (opp a) : Z_scope.
  Infix "+" := add : Z_scope.
  Infix "-" := sub : Z_scope.
  Infix "*" := mul : Z_scope.
  Infix "/" := div : Z_scope.
  Infix "mod" := modulo (at level 40, no associativity) : Z_scope.
  Infix "÷" := quot (at level 40, left associativity) : Z_scope.
  Infix "^" := pow : Z_scope.
  Infix "?=" := compare (at level 70, no associativity) : Z_scope.
  Infix "=?" := eqb (at level 70, no associativity) : Z_scope.
  Infix "<?" := ltb (at level 70, no associativity) : Z_scope.
  Infix "<=?" := leb (at level 70, no associativity) : Z_scope.
  Infix ">?" := gtb (at level 70, no associativity) : Z_scope.
  Infix ">=?" := geb (at level 70, no associativity) : Z_scope.
  Number Notation Z of_num_int to_num_int : Z_scope.
  Number Notation Z of_num_int to_num_hex_int : hex_Z_scope.
End Z.

Number Notation Z Z.of_num_int Z.to_num_int : Z_scope.
Number Notation Z Z.of_num_int Z.to_num_hex_int : hex_Z_scope.
