Check 1 + . (* error *)
