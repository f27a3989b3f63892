Notation "<< x ; .. , y >>" := (cons x .. (cons y nil) ..). (* error invalid-declaration *)
