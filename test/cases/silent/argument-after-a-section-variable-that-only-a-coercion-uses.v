Declare Scope gap_scope. Notation "a >< b" := (a - b) (at level 50) : gap_scope.
Bind Scope gap_scope with nat. Inductive box := Box (b : bool).
Section S. Variable flag : bool. Let value (b : box) : nat := if flag then 1 else 0.
Local Coercion value : box >-> nat. Definition below (n : nat) (b : box) := n <= b. End S.
Close Scope nat_scope. Check below true (O >< O).
