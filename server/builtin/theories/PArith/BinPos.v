(* Stands in for Coq.PArith.BinPos: the module Pos and the notations of positive_scope. *)

Require Export Coq.Numbers.BinNums.
Require Coq.Arith.PeanoNat.
Require Export Coq.PArith.BinPosDef.

Local Open Scope positive_scope.

Module Pos.
  Include BinPosDef.Pos.

  Definition eq := @Logic.eq t.
  Parameters lt le gt ge : positive -> positive -> Prop.
  Infix "<" := lt : positive_scope.
  Infix "<=" := le : positive_scope.
  Infix ">" := gt : positive_scope.
  Infix ">=" := ge : positive_scope.
  Notation "a < b < c" := (a < b /\ b < c) : positive_scope.
  Notation "a < b <= c" := (a < b /\ b <= c) : positive_scope.
  Notation "a <= b < c" := (a <= b /\ b < c) : positive_scope.
  Notation "a <= b <= c" := (a <= b /\ b <= c) : positive_scope.

  Parameter eq_dec : forall a b : positive, {a = b} + {a <> b}.
End Pos.

Bind Scope positive_scope with Pos.t positive.

Infix "+" := Pos.add : positive_scope.
Infix "-" := Pos.sub : positive_scope.
Infix "*" := Pos.mul : positive_scope.
Infix "^" := Pos.pow : positive_scope.
Infix "?=" := Pos.compare (at level 70, no associativity) : positive_scope.
Infix "=?" := Pos.eqb (at level 70, no associativity) : positive_scope.
Infix "<?" := Pos.ltb (at level 70, no associativity) : positive_scope.
Infix "<=?" := Pos.leb (at level 70, no associativity) : positive_scope.
Notation "( a | b )" := (Pos.divide a b) (at level 0) : positive_scope.
Infix "<" := Pos.lt : positive_scope.
Infix "<=" := Pos.le : positive_scope.
Infix ">" := Pos.gt : positive_scope.
Infix ">=" := Pos.ge : positive_scope.
Notation "a < b < c" := (a < b /\ b < c) : positive_scope.
Notation "a < b <= c" := (a < b /\ b <= c) : positive_scope.
Notation "a <= b < c" := (a <= b /\ b < c) : positive_scope.
Notation "a <= b <= c" := (a <= b /\ b <= c) : positive_scope.

Number Notation positive Pos.of_num_int Pos.to_num_uint : positive_scope.
Number Notation positive Pos.of_num_int Pos.to_num_hex_uint : hex_positive_scope.
