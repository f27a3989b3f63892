(* Stands in for Coq.Strings.Ascii: characters. *)

Require Import Coq.Init.Byte Coq.NArith.BinNat.

Declare Scope char_scope.
Delimit Scope char_scope with char.

Inductive ascii : Set := Ascii (_ _ _ _ _ _ _ _ : bool).
Bind Scope char_scope with ascii.

Parameters zero one : ascii.
Parameters eqb leb ltb : ascii -> ascii -> bool.
Parameter compare : ascii -> ascii -> comparison.
Parameter ascii_dec : forall a b : ascii, {a = b} + {a <> b}.
Parameter ascii_of_nat : nat -> ascii.
Parameter nat_of_ascii : ascii -> nat.
Parameter ascii_of_N : N -> ascii.
Parameter N_of_ascii : ascii -> N.
Parameter ascii_of_byte : byte -> ascii.
Parameter byte_of_ascii : ascii -> byte.

Infix "?=" := compare (at level 70, no associativity) : char_scope.
Infix "=?" := eqb (at level 70, no associativity) : char_scope.
Infix "<?" := ltb (at level 70, no associativity) : char_scope.
Infix "<=?" := leb (at level 70, no associativity) : char_scope.

Module Export AsciiSyntax.
  String Notation ascii ascii_of_byte byte_of_ascii : char_scope.
End AsciiSyntax.
