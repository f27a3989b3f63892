Notation "'onnat' f" := (@f nat) (at level 10). (* error invalid-declaration *)
