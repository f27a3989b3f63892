(* Stands in for Coq.PArith.BinPosDef: the functions on positive numbers. *)

Require Export Coq.Numbers.BinNums.

Notation "a ~ 0" := (xO a) (at level 7, left associativity) : positive_scope.
Notation "a ~ 1" := (xI a) (at level 7, left associativity) : positive_scope.

Module Pos.
  Definition t := positive.

  Parameters succ pred square sqrt size div2 : positive -> positive.
  Parameters add sub mul pow min max gcd : positive -> positive -> positive.
  Parameters eqb leb ltb : positive -> positive -> bool.
  Parameter compare : positive -> positive -> comparison.
  Parameter divide : positive -> positive -> Prop.
  Parameter to_nat : positive -> nat.
  Parameters of_nat of_succ_nat : nat -> positive.
  Parameter of_num_int : Number.int -> option positive.
  Parameters to_num_uint to_num_hex_uint : positive -> Number.uint.

  Infix "+" := add : positive_scope.
  Infix "-" := sub : positive_scope.
  Infix "*" := mul : positive_scope.
  Infix "^" := pow : positive_scope.
  Infix "?=" := compare (at level 70, no associativity) : positive_scope.
  Infix "=?" := eqb (at level 70, no associativity) : positive_scope.
  Infix "<?" := ltb (at level 70, no associativity) : positive_scope.
  Infix "<=?" := leb (at level 70, no associativity) : positive_scope.
  Notation "( a | b )" := (divide a b) (at level 0) : positive_scope.
  Number Notation positive of_num_int to_num_uint : positive_scope.
  Number Notation positive of_num_int to_num_hex_uint : hex_positive_scope.
End Pos.

Number Notation positive Pos.of_num_int Pos.to_num_uint : positive_scope.
Number Notation positive Pos.of_num_int Pos.to_num_hex_uint : hex_positive_scope.
