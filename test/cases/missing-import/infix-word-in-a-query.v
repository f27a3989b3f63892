Compute 7 mod 2. (* error missing-import *)
