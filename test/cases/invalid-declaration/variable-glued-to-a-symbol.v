Notation "<<x , y>>" := (x, y). (* error invalid-declaration *)
