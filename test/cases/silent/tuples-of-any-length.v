Require Import ZArith.
Open Scope list_scope.
Definition two (n : nat) (z : Z) : nat * Z := (n + 1, z).
Definition three (n : nat) (z : Z) : nat * Z * nat := (n + 1, z, n * 2).
Definition five (n : nat) (z : Z) : list (nat * Z * bool * Z * nat) := (n, z, true, z, n + n) :: nil.
