Require Import ZArith.
Definition next (z : Z) := z + 1. (* warning wrong-scope *)
Lemma plus_zero : forall n, n + 0 = n.
Proof. induction n as [| n IH]; simpl; congruence. Qed.
