Notation "<< a , b >>" := (a, b) (format "<<a , b>>"). (* error invalid-declaration *)
