Notation "'unless c 'then' a" := (if c then 0 else a) (at level 60).
Check unless true then 3. (* error invalid-declaration *)
