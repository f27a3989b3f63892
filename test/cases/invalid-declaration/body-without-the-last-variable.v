Notation "<< x ; .. ; y >>" := (cons x .. (cons x nil) ..). (* error invalid-declaration *)
