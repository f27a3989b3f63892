Check S true + 1. (* error *)
