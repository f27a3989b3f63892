(* Stands in for Coq.ZArith.BinInt: the module Z and the notations of Z_scope. *)

Require Export Coq.Numbers.BinNums Coq.PArith.BinPos.
Require Coq.ZArith.BinIntDef.

Local Open Scope Z_scope.

Module Z.
  Include BinIntDef.Z.

  Definition eq := @Logic.eq t.
  Parameters lt le gt ge divide : Z -> Z -> Prop.
  Parameters Even Odd : Z -> Prop.
  Parameter lcm : Z -> Z -> Z.
  Infix "<" := lt : Z_scope.
  Infix "<=" := le : Z_scope.
  Infix ">" := gt : Z_scope.
  Infix ">=" := ge : Z_scope.
  Notation "a < b < c" := (a < b /\ b < c) : Z_scope.
  Notation "a < b <= c" := (a < b /\ b <= c) : Z_scope.
  Notation "a <= b < c" := (a <= b /\ b < c) : Z_scope.
  Notation "a <= b <= c" := (a <= b /\ b <= c) : Z_scope.
  Notation "( a | b )" := (divide a b) (at level 0).

  Parameter eq_dec : forall a b : Z, {a = b} + {a <> b}.
  Parameter add_comm : forall a b : Z, a + b = b + a.
  Parameter mul_comm : forall a b : Z, a * b = b * a.
  Parameter add_assoc : forall a b c : Z, a + (b + c) = a + b + c.
  Parameter mul_assoc : forall a b c : Z, a * (b * c) = a * b * c.
  Parameter le_refl : forall a : Z, a <= a.
  Parameter le_trans : forall a b c : Z, a <= b -> b <= c -> a <= c.
  Parameter lt_trans : forall a b c : Z, a < b -> b < c -> a < c.
  Parameter eqb_eq : forall a b : Z, (a =? b) = true <-> a = b.
  Parameter leb_le : forall a b : Z, (a <=? b) = true <-> a <= b.
  Parameter ltb_lt : forall a b : Z, (a <? b) = true <-> a < b.
  Parameter eqb_spec : forall a b : Z, Bool.reflect (a = b) (a =? b).
  Parameter leb_spec : forall a b : Z, BoolSpec (a <= b) (b < a) (a <=? b).
  Parameter ltb_spec : forall a b : Z, BoolSpec (a < b) (b <= a) (a <? b).
  Parameter le_lt_trans : forall a b c : Z, a <= b -> b < c -> a < c.
  Parameter lt_le_trans : forall a b c : Z, a < b -> b <= c -> a < c.
  Parameter lt_trichotomy : forall a b : Z, a < b \/ a = b \/ b < a.
  Parameter mul_add_distr_l : forall a b c : Z, a * (b + c) = a * b + a * c.
  Parameter div_mod : forall a b : Z, b <> Z0 -> a = b * (a / b) + a mod b.
  Parameter mod_pos_bound : forall a b : Z, Z0 < b -> Z0 <= a mod b < b.
End Z.

Bind Scope Z_scope with Z.t Z.

Notation "- a" := (Z.opp a) : Z_scope.
Infix "+" := Z.add : Z_scope.
Infix "-" := Z.sub : Z_scope.
Infix "*" := Z.mul : Z_scope.
Infix "/" := Z.div : Z_scope.
Infix "mod" := Z.modulo (at level 40, no associativity) : Z_scope.
Infix "÷" := Z.quot (at level 40, left associativity) : Z_scope.
Infix "^" := Z.pow : Z_scope.
Infix "?=" := Z.compare (at level 70, no associativity) : Z_scope.
Infix "=?" := Z.eqb (at level 70, no associativity) : Z_scope.
Infix "<?" := Z.ltb (at level 70, no associativity) : Z_scope.
Infix "<=?" := Z.leb (at level 70, no associativity) : Z_scope.
Infix ">?" := Z.gtb (at level 70, no associativity) : Z_scope.
Infix ">=?" := Z.geb (at level 70, no associativity) : Z_scope.
Notation "( a | b )" := (Z.divide a b) (at level 0) : Z_scope.
Infix "<" := Z.lt : Z_scope.
Infix "<=" := Z.le : Z_scope.
Infix ">" := Z.gt : Z_scope.
Infix ">=" := Z.ge : Z_scope.
Notation "a < b < c" := (a < b /\ b < c) : Z_scope.
Notation "a < b <= c" := (a < b /\ b <= c) : Z_scope.
Notation "a <= b < c" := (a <= b /\ b < c) : Z_scope.
Notation "a <= b <= c" := (a <= b /\ b <= c) : Z_scope.

Number Notation Z Z.of_num_int Z.to_num_int : Z_scope.
Number Notation Z Z.of_num_int Z.to_num_hex_int : hex_Z_scope.
