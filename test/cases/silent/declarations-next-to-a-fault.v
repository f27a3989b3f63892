Module M0. Notation "<< a >>" := (S a) (at level 30). End M0.
Module M1. Notation "x <+> x" := (x + x) (at level 50, only printing). End M1.
Module M2. Notation "x <+> y" := x (at level 50, only parsing). End M2.
Module M3. Notation "a <+> b" := (a + b) (at level 50, no associativity). End M3.
Module M4. Notation "a <+> b" := (a + b) (at level 50, right associativity, b at level 40). End M4.
Module M5. Notation "a <+> b" := (a + b) (at level 50, right associativity, only printing). End M5.
Module M6. Notation "a <+> b" := (a + b) (at level 8, left associativity). End M6.
Module M7. Notation "! a ; b" := (a + b) (at level 70, left associativity). End M7.
Module M8. Notation "<< a | x ; .. ; y | b >>" := (a, cons x .. (cons y b) ..). End M8.
Module M9. Notation "<< a | x ; .. ; y >>" := ((fun n f m => f (n + m)) x .. ((fun n f m => f (n + m)) y S) .. a). End M9.
Module M10. Notation "<< a | x ; .. ; y >>" := (cons (a, x) .. (cons (a, y) nil) ..). End M10.
Module M11. Notation "<< x ; .. ; y >>" := (cons x .. (cons y nil) ..) (format "'[hv ' << x ;  '/' .. ;  '/' y ']' >>"). End M11.
Module M12. Notation "[[ a ]] ''b" := (S a) (format "[[  a  ]] '''b'"). End M12.
Module M13. Notation "'all' x .. y , p" := (forall x, .. (forall y, p) ..) (at level 200, x binder). End M13.
Module M14. Notation "<< p >>" := (match p with (z, _) => { w | w = z } end). End M14.
Module M15. Notation "[[ a ]]_ b" := (a + b) (at level 9). Notation "<< a , b >>" := ([[a]]_b). End M15.
Module M16. Notation "<< n >>" := (nat_rect _ n). End M16.
Module M17. Infix "<+>" := plus (at level 50, format "x  <+>  y"). End M17.
