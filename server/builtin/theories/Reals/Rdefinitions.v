(* Stands in for Coq.Reals.Rdefinitions: real numbers and the notations of R_scope. *)

Require Export Coq.ZArith.ZArith_base.
Require Import Coq.QArith.QArith_base.

Declare Scope R_scope.
Declare Scope hex_R_scope.
Delimit Scope R_scope with R.
Delimit Scope hex_R_scope with xR.
Local Open Scope R_scope.

Module Export RbaseSymbolsImpl.
  Parameter R : Set.
  Bind Scope R_scope with R.
  Parameters R0 R1 : R.
  Parameter Ropp : R -> R.
  Parameters Rplus Rmult : R -> R -> R.
  Parameter Rlt : R -> R -> Prop.
End RbaseSymbolsImpl.

Module RinvImpl.
  Parameter Rinv : R -> R.
End RinvImpl.

Notation R := RbaseSymbolsImpl.R (only parsing).
Notation R0 := RbaseSymbolsImpl.R0 (only parsing).
Notation R1 := RbaseSymbolsImpl.R1 (only parsing).
Notation Ropp := RbaseSymbolsImpl.Ropp (only parsing).
Notation Rinv := RinvImpl.Rinv (only parsing).
Notation Rplus := RbaseSymbolsImpl.Rplus (only parsing).
Notation Rmult := RbaseSymbolsImpl.Rmult (only parsing).
Notation Rlt := RbaseSymbolsImpl.Rlt (only parsing).

Parameters Rminus Rdiv : R -> R -> R.
Parameters Rle Rgt Rge : R -> R -> Prop.
Parameter IZR : Z -> R.
Parameter Q2R : Q -> R.
Parameter up : R -> Z.

Notation "- a" := (Ropp a) : R_scope.
Notation "/ a" := (Rinv a) : R_scope.
Infix "+" := Rplus : R_scope.
Infix "-" := Rminus : R_scope.
Infix "*" := Rmult : R_scope.
Infix "/" := Rdiv : R_scope.
Infix "<" := Rlt : R_scope.
Infix "<=" := Rle : R_scope.
Infix ">" := Rgt : R_scope.
Infix ">=" := Rge : R_scope.
Notation "a < b < c" := (a < b /\ b < c) : R_scope.
Notation "a < b <= c" := (a < b /\ b <= c) : R_scope.
Notation "a <= b < c" := (a <= b /\ b < c) : R_scope.
Notation "a <= b <= c" := (a <= b /\ b <= c) : R_scope.

(* A numeral is read into this type first. *)
Inductive IR : Set := IRZ (_ : IZ) | IRQ (_ : Q) | IRmult (_ _ : IR) | IRdiv (_ _ : IR).
Parameter of_number : Number.number -> IR.
Parameters to_number to_hex_number : IR -> option Number.number.
Number Notation R of_number to_number
  (via IR mapping [IZR => IRZ, Q2R => IRQ, Rmult => IRmult, Rdiv => IRdiv,
    Z0 => IZ0, Zpos => IZpos, Zneg => IZneg, Z.pow_pos => IZpow_pos]) : R_scope.
Number Notation R of_number to_hex_number
  (via IR mapping [IZR => IRZ, Q2R => IRQ, Rmult => IRmult, Rdiv => IRdiv,
    Z0 => IZ0, Zpos => IZpos, Zneg => IZneg, Z.pow_pos => IZpow_pos]) : hex_R_scope.
