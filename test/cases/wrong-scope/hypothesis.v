Require Rdefinitions. Require Import ZArith List String.
Goal forall z : Z, z = z. Proof. intros z. assert (z + z > z). Abort. (* warning wrong-scope *)
