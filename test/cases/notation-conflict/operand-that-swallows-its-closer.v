Definition both (a b : nat) := (a, b).
Notation "< a , b >" := (both a b). (* cause *)
Definition p := < 1 , 2 >. (* error notation-conflict *)
