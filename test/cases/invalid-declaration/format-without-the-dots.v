Notation "<< x ; .. ; y >>" := (cons x .. (cons y nil) ..) (format "<< x ; y >>"). (* error invalid-declaration *)
