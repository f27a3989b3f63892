(* Stands in for Coq.QArith.QArith_base: rational numbers and the notations of Q_scope. *)

Require Export Coq.ZArith.ZArith_base Coq.ZArith.BinInt Coq.Classes.Morphisms Coq.Setoids.Setoid Coq.Bool.Bool.

Declare Scope Q_scope.
Declare Scope hex_Q_scope.
Delimit Scope Q_scope with Q.
Delimit Scope hex_Q_scope with xQ.

Record Q : Set := Qmake { Qnum : Z; Qden : positive }.
Bind Scope Q_scope with Q.

Parameter inject_Z : Z -> Q.
Parameters Qopp Qinv : Q -> Q.
Parameters Qplus Qminus Qmult Qdiv : Q -> Q -> Q.
Parameter Qpower : Q -> Z -> Q.
Parameters Qeq Qlt Qle : Q -> Q -> Prop.
Parameters Qeq_bool Qle_bool : Q -> Q -> bool.
Parameter Qcompare : Q -> Q -> comparison.

(* Importing this file opens Q_scope, and closes Z_scope wherever that was open. *)
Open Scope Q_scope.
Close Scope Z_scope.

Infix "#" := Qmake (at level 55, no associativity) : Q_scope.
Notation "- a" := (Qopp a) : Q_scope.
Notation "/ a" := (Qinv a) : Q_scope.
Infix "+" := Qplus : Q_scope.
Infix "-" := Qminus : Q_scope.
Infix "*" := Qmult : Q_scope.
Infix "/" := Qdiv : Q_scope.
Infix "^" := Qpower : Q_scope.
Infix "?=" := Qcompare : Q_scope.
Infix "==" := Qeq (at level 70, no associativity) : Q_scope.
Infix "<" := Qlt : Q_scope.
Infix "<=" := Qle : Q_scope.
Notation "a > b" := (Qlt b a) (only parsing) : Q_scope.
Notation "a >= b" := (Qle b a) (only parsing) : Q_scope.
Notation "a < b < c" := (a < b /\ b < c) : Q_scope.
Notation "a < b <= c" := (a < b /\ b <= c) : Q_scope.
Notation "a <= b < c" := (a <= b /\ b < c) : Q_scope.
Notation "a <= b <= c" := (a <= b /\ b <= c) : Q_scope.

(* A numeral is read into these two types first. *)
Variant IZ : Set := IZpow_pos (_ : Z) (_ : positive) | IZ0 | IZpos (_ : positive) | IZneg (_ : positive).
Inductive IQ : Set := IQmake (_ : IZ) (_ : positive) | IQmult (_ _ : IQ) | IQdiv (_ _ : IQ).
Parameter of_number : Number.number -> IQ.
Parameters to_number to_hex_number : IQ -> option Number.number.
Number Notation Q of_number to_number
  (via IQ mapping [Qmake => IQmake, Qmult => IQmult, Qdiv => IQdiv,
    Z0 => IZ0, Zpos => IZpos, Zneg => IZneg, Z.pow_pos => IZpow_pos]) : Q_scope.
Number Notation Q of_number to_hex_number
  (via IQ mapping [Qmake => IQmake, Qmult => IQmult, Qdiv => IQdiv,
    Z0 => IZ0, Zpos => IZpos, Zneg => IZneg, Z.pow_pos => IZpow_pos]) : hex_Q_scope.

Parameter Qeq_dec : forall a b : Q, {a == b} + {~ a == b}.
Parameter Qlt_le_dec : forall a b : Q, {a < b} + {b <= a}.
Parameter Qplus_comm : forall a b : Q, a + b == b + a.
Parameter Qmult_comm : forall a b : Q, a * b == b * a.
Parameter Qeq_trans : forall a b c : Q, a == b -> b == c -> a == c.
Parameter Qle_trans : forall a b c : Q, a <= b -> b <= c -> a <= c.
Parameter Qlt_trans : forall a b c : Q, a < b -> b < c -> a < c.
