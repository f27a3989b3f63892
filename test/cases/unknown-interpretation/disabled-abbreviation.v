Notation one := 1.
Disable Notation one.
Check fun one : nat => one.
Check S one. (* error unknown-interpretation *)
