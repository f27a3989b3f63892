Check (1 + (* error unknown-key *)
  2)%natt.
