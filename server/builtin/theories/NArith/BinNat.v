(* Stands in for Coq.NArith.BinNat: the module N and the notations of N_scope. *)

Require Export Coq.Numbers.BinNums.
Require Coq.Bool.Bool Coq.NArith.BinNatDef.

Local Open Scope N_scope.

Module N.
  Include BinNatDef.N.

  Definition eq := @Logic.eq t.
  Parameters lt le gt ge divide : N -> N -> Prop.
  Notation "( a | b )" := (divide a b) (at level 0) : N_scope.
  Infix "<" := lt : N_scope.
  Infix "<=" := le : N_scope.
  Infix ">" := gt : N_scope.
  Infix ">=" := ge : N_scope.
  Notation "a < b < c" := (a < b /\ b < c) : N_scope.
  Notation "a < b <= c" := (a < b /\ b <= c) : N_scope.
  Notation "a <= b < c" := (a <= b /\ b < c) : N_scope.
  Notation "a <= b <= c" := (a <= b /\ b <= c) : N_scope.

  Parameter eq_dec : forall a b : N, {a = b} + {a <> b}.
End N.

Bind Scope N_scope with N.t N.

Infix "+" := N.add : N_scope.
Infix "-" := N.sub : N_scope.
Infix "*" := N.mul : N_scope.
Infix "/" := N.div : N_scope.
Infix "mod" := N.modulo (at level 40, no associativity) : N_scope.
Infix "^" := N.pow : N_scope.
Infix "?=" := N.compare (at level 70, no associativity) : N_scope.
Infix "=?" := N.eqb (at level 70, no associativity) : N_scope.
Infix "<?" := N.ltb (at level 70, no associativity) : N_scope.
Infix "<=?" := N.leb (at level 70, no associativity) : N_scope.
Notation "( a | b )" := (N.divide a b) (at level 0) : N_scope.
Infix "<" := N.lt : N_scope.
Infix "<=" := N.le : N_scope.
Infix ">" := N.gt : N_scope.
Infix ">=" := N.ge : N_scope.
Notation "a < b < c" := (a < b /\ b < c) : N_scope.
Notation "a < b <= c" := (a < b /\ b <= c) : N_scope.
Notation "a <= b < c" := (a <= b /\ b < c) : N_scope.
Notation "a <= b <= c" := (a <= b /\ b <= c) : N_scope.

Number Notation N N.of_num_uint N.to_num_uint : N_scope.
Number Notation N N.of_num_uint N.to_num_hex_uint : hex_N_scope.
