(* Stands in for Coq.Numbers.BinNums: the binary number types and their scopes. *)

Declare Scope positive_scope.
Declare Scope N_scope.
Declare Scope Z_scope.
Delimit Scope positive_scope with positive.
Delimit Scope N_scope with N.
Delimit Scope Z_scope with Z.

Declare Scope hex_positive_scope.
Declare Scope hex_N_scope.
Declare Scope hex_Z_scope.
Delimit Scope hex_positive_scope with xpositive.
Delimit Scope hex_N_scope with xN.
Delimit Scope hex_Z_scope with xZ.

Inductive positive : Set := xI (_ : positive) | xO (_ : positive) | xH.
Bind Scope positive_scope with positive.
Arguments xI _%_positive.
Arguments xO _%_positive.

Inductive N : Set := N0 | Npos (_ : positive).
Bind Scope N_scope with N.

Inductive Z : Set := Z0 | Zpos (_ : positive) | Zneg (_ : positive).
Bind Scope Z_scope with Z.
