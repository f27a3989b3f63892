Definition sum (f : nat -> nat -> nat) (mod b : nat) := f mod b.
