Notation "'WHEN' a DO b" := (a, b) (at level 60). (* warning invalid-declaration *)
