Goal forall a b : nat, ~ a = b = a + 1. Abort. (* error unknown-interpretation *)
