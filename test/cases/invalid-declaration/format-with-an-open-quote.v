Notation "'IF' a ;; b" := (a, b) (at level 60, format "'IF a ;; b"). (* error invalid-declaration *)
