Definition twice (f : nat -> nat -> nat) := f 1 1.
Check twice (+). (* error stolen-keyword *)
