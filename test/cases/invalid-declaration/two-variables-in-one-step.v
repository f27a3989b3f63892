Notation "<< k => v , .. , l => w >>" := (cons (k, v) .. (cons (l, w) nil) ..). (* error invalid-declaration *)
